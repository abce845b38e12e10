package io.github.chisum.spark;

import io.github.chisum.Internal;
import io.github.chisum.engine.Block;
import io.github.chisum.engine.RowRequest;
import io.github.chisum.table.ExtraLayer;
import java.io.Serializable;

/** One block of one layer, as a task of its own. */
@Internal
public record LayerBlock(ExtraLayer layer, Block block) implements Serializable {
  /**
   * The task reads its fields if the layer shares their blocks, and otherwise computes what it
   * needs of them.
   */
  double seconds() {
    return layer.cost(block).seconds()
        + (layer.sharesBlocks() ? rows().readSeconds() : rows().seconds() + rows().lawSeconds());
  }

  long heapBytes() {
    return layer.cost(block).heapBytes()
        + (layer.sharesBlocks() ? TaskMemory.READING : rows().heapBytes());
  }

  private RowRequest rows() {
    return new RowRequest(block, layer.detail());
  }
}
