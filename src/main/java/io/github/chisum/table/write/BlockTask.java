package io.github.chisum.table.write;

import io.github.chisum.Internal;
import io.github.chisum.engine.BlockRows;
import io.github.chisum.CheckFailedException;
import io.github.chisum.engine.kernel.Kernels;
import io.github.chisum.engine.rows.RowRequest;
import io.github.chisum.engine.rows.Rows;
import io.github.chisum.engine.checks.CheckPolicy;
import io.github.chisum.store.TempFile;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/**
 * What a task does: compute, check, tally, write, publish. Any number of attempts may do so, at
 * once or in turn.
 *
 * @param cancelCheck is run often, and throws if the task is to stop
 */
@Internal
public record BlockTask(Workspace workspace, Runnable cancelCheck) {
  /** A layer of the block, which is being written to a temporary file. */
  private record Part(Layer layer, LayerOutput output, TempFile file) {}

  /**
   * Does the work, and returns the name of the kernel.
   *
   * @throws CheckFailedException if this attempt fails a check, or if the table has a failed check
   *     on record
   */
  public String run(BlockWork work, CheckPolicy policy) throws IOException {
    workspace.requireAlive();
    workspace.requireNoFailure();
    List<TempFile> files = new ArrayList<>();
    try {
      publish(work.rows(), make(work, policy, files));
      return Kernels.create().name();
    } catch (CheckFailedException e) {
      throw workspace.recordFailure(e, List.of(work.block()));
    } finally {
      // A temporary file that cannot be deleted now is deleted with the run's folder.
      files.forEach(org.apache.hadoop.io.IOUtils::closeStream);
    }
  }

  private List<Part> make(BlockWork work, CheckPolicy policy, List<TempFile> files)
      throws IOException {
    BlockRows computed =
        switch (work.source()) {
          case NEW -> BlockRows.withoutGroupLaw(work.rows(), cancelCheck);
          case COMPUTED -> new BlockRows(work.rows(), cancelCheck);
          case STORED -> null;
        };
    LayerPass.Context context =
        new LayerPass.Context(
            work.rows(), policy, computed == null ? () -> 0 : computed::seriesChecks, cancelCheck);
    List<Part> parts = new ArrayList<>();
    for (Layer layer : work.layers()) {
      TempFile file = workspace.tempFile();
      files.add(file);
      parts.add(
          new Part(
              layer,
              new LayerOutput(layer, context, workspace.contents.hasRows() ? file.open() : null),
              file));
    }
    if (computed != null) {
      while (computed.next()) {
        add(parts, computed.rows());
      }
    } else {
      try (RowReader reader = workspace.table().essentials(work.block())) {
        for (Rows rows = new Rows(); reader.next(rows); cancelCheck.run()) {
          add(parts, rows);
        }
      }
    }
    return parts;
  }

  private static void add(List<Part> parts, Rows fields) throws IOException {
    for (Part part : parts) {
      part.output.add(fields);
    }
  }

  private void publish(RowRequest rows, List<Part> parts) throws IOException {
    long fields = rows.count();
    for (Part part : parts) {
      BlockRecord record = part.output.finish();
      if (record.coverage().fields() != fields) {
        throw new CheckFailedException(
            rows.range()
                + " has "
                + record.coverage().fields()
                + " rows, which is not its number of fields.");
      }
      cancelCheck.run();
      workspace.publish(part.layer, record, part.file);
    }
  }
}
