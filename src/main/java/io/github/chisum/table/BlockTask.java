package io.github.chisum.table;

import io.github.chisum.Internal;
import io.github.chisum.engine.Block;
import io.github.chisum.engine.BlockRows;
import io.github.chisum.engine.CheckFailedException;
import io.github.chisum.engine.CheckPolicy;
import io.github.chisum.engine.RowRequest;
import io.github.chisum.engine.Rows;
import java.io.IOException;
import java.util.List;

/**
 * What a task does: compute, check, tally, write, publish. Any number of attempts may do so, at
 * once or in turn. Each method throws {@link CheckFailedException} if this attempt fails a check,
 * or if the table has a failed check on record.
 *
 * @param cancelCheck is run often, and throws if the task is to stop
 */
@Internal
public record BlockTask(Workspace workspace, Runnable cancelCheck) {
  /** Makes the fields of a block with the layers that share it, and returns the kernel's name. */
  public String computeFields(Block block, CheckPolicy policy, List<ExtraLayer> layers)
      throws IOException {
    requireGoing();
    try (BlockOutput output = new BlockOutput(workspace, block, cancelCheck)) {
      BlockRows source = BlockRows.withoutGroupLaw(block.wholeRows(), cancelCheck);
      output.open(Layers.FIELDS, out -> new FieldsWriter(block, source, policy, out));
      for (ExtraLayer layer : layers) {
        output.open(layer);
      }
      while (source.next()) {
        output.add(source.rows());
      }
      output.publish();
      return source.kernel();
    } catch (CheckFailedException e) {
      throw workspace.recordFailure(e, List.of(block));
    }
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
        BlockRows source = new BlockRows(new RowRequest(block, layer.detail()), cancelCheck);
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
