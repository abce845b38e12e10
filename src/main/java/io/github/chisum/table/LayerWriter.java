package io.github.chisum.table;

import io.github.chisum.Internal;
import io.github.chisum.engine.Rows;
import java.io.IOException;

/** Makes one layer of one block, from the block's fields in ascending batches. */
@Internal
public interface LayerWriter {
  /**
   * Computes, checks, tallies and writes the rows for these fields.
   *
   * @throws CheckFailedException if a row fails a check
   */
  void add(Rows fields) throws IOException;

  /** Completes the layer's file, if it has one, and returns the block's record. */
  BlockRecord finish() throws IOException;
}
