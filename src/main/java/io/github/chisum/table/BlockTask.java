package io.github.chisum.table;

import io.github.chisum.Internal;
import io.github.chisum.engine.Block;
import io.github.chisum.engine.BlockRows;
import io.github.chisum.engine.CheckFailedException;
import io.github.chisum.engine.Rows;
import io.github.chisum.engine.Stretch;
import java.io.IOException;
import java.util.List;
import java.util.function.Function;

/**
 * What a task does: compute, check, tally, write, publish. Any number of attempts may do so, at
 * once or in turn.
 *
 * @param summedTo rows up to here are left to the run's checksums; the others get the group law
 * @param pulse runs every moment, and throws if the task is to stop
 */
@Internal
public record BlockTask(Workspace workspace, List<Layer> layers, long summedTo, Runnable pulse) {
  /**
   * Computes and publishes blocks in turn, and returns the name of the kernel that was used.
   *
   * @throws CheckFailedException if this attempt fails a check, or the table has one on record
   */
  public String compute(Stretch stretch) throws IOException {
    workspace.requireAlive();
    workspace.requireNoFailure();
    Function<Block, BlockRows> sources = stretch.start(summedTo, pulse);
    String kernel = "";
    for (Block block : stretch.blocks()) {
      BlockRows source = sources.apply(block);
      kernel = source.kernel();
      try (Staged fields = workspace.stage();
          Staged groups = workspace.stage()) {
        Draft rows = new Draft.OfFields(block, source, summedTo, workspace.open(fields));
        Draft more =
            layers.contains(Layer.GROUPS)
                ? new Draft.OfGroups(block, workspace.open(groups))
                : null;
        while (source.next()) {
          rows.add(source.rows());
          if (more != null) {
            more.add(source.rows());
          }
        }
        publish(Layer.FIELDS, rows.finish(), fields);
        if (more != null) {
          publish(Layer.GROUPS, more.finish(), groups);
        }
      } catch (CheckFailedException e) {
        throw workspace.putOnRecord(e, List.of(block));
      }
    }
    return kernel;
  }

  /** Adds the groups of a block whose rows are stored. */
  public void addGroups(Block block) throws IOException {
    workspace.requireAlive();
    workspace.requireNoFailure();
    try (Staged file = workspace.stage();
        RowReader reader = new RowReader(workspace.store, block, RowReader.ESSENTIALS)) {
      Draft groups = new Draft.OfGroups(block, workspace.open(file));
      for (Rows rows = new Rows(); reader.next(rows); pulse.run()) {
        groups.add(rows);
      }
      publish(Layer.GROUPS, groups.finish(), file);
    } catch (CheckFailedException e) {
      throw workspace.putOnRecord(e, List.of(block));
    }
  }

  /** The first tally to be published stands, and only a file that agrees with it may follow. */
  private void publish(Layer layer, Receipt receipt, Staged file) throws IOException {
    Block block = receipt.coverage().block();
    pulse.run();
    if (!workspace.add(layer.tally(block), out -> out.write(TallyFile.write(receipt)))) {
      String first = TallyFile.read(workspace.store, layer, block).coverage().sha256();
      if (!first.equals(receipt.coverage().sha256())) {
        throw new CheckFailedException(
            "Two attempts at the " + layer + " of " + block.range() + " differ in their digests.");
      }
    }
    if (workspace.keeps == Table.Keeps.ROWS) {
      workspace.add(layer.file(block.range()), file);
    }
  }
}
