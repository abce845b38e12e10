package io.github.chisum.table;

import io.github.chisum.Internal;
import io.github.chisum.engine.Block;
import io.github.chisum.engine.BlockRows;
import io.github.chisum.engine.CheckFailedException;
import io.github.chisum.engine.CheckPolicy;
import io.github.chisum.engine.Rows;
import io.github.chisum.engine.Stretch;
import java.io.IOException;
import java.util.List;
import java.util.function.Function;

/**
 * What a task does: compute, check, tally, write, publish. Any number of attempts may do so, at
 * once or in turn. Each method throws {@link CheckFailedException} if this attempt fails a check,
 * or if the table has a failed check on record.
 *
 * @param cancelCheck is run often, and throws if the task is to stop
 */
@Internal
public record BlockTask(Workspace workspace, Runnable cancelCheck) {
  /**
   * Makes the fields of some blocks with the layers that share those blocks, and returns the
   * kernel's name.
   */
  public String computeFields(Stretch stretch, CheckPolicy policy, List<ExtraLayer> layers)
      throws IOException {
    requireGoing();
    Function<Block, BlockRows> sources = stretch.startWithoutGroupLaw(cancelCheck);
    String kernel = "";
    for (Block block : stretch.blocks()) {
      BlockRows source = sources.apply(block);
      kernel = source.kernel();
      try (BlockOutput output = new BlockOutput(workspace, block, cancelCheck)) {
        output.open(Layers.FIELDS, out -> new FieldsWriter(block, source, policy, out));
        for (ExtraLayer layer : layers) {
          output.open(layer);
        }
        while (source.next()) {
          output.add(source.rows());
        }
        output.publish();
      } catch (CheckFailedException e) {
        throw workspace.recordFailure(e, List.of(block));
      }
    }
    return kernel;
  }

  /**
   * Makes one block of a layer. If that is a block of {@code fields} too, it reads the stored rows.
   */
  public void computeLayer(ExtraLayer layer, Block block) throws IOException {
    requireGoing();
    try (BlockOutput output = new BlockOutput(workspace, block, cancelCheck)) {
      output.open(layer);
      if (layer.sharesBlocks()) {
        try (RowReader reader = new RowReader(workspace.store, block, RowReader.ESSENTIALS)) {
          for (Rows rows = new Rows(); reader.next(rows); cancelCheck.run()) {
            output.add(rows);
          }
        }
      } else {
        BlockRows source = new BlockRows(block, layer.detail(), cancelCheck);
        while (source.next()) {
          output.add(source.rows());
        }
      }
      output.publish();
    } catch (CheckFailedException e) {
      throw workspace.recordFailure(e, List.of(block));
    }
  }

  private void requireGoing() throws IOException {
    workspace.requireAlive();
    workspace.requireNoFailure();
  }
}
