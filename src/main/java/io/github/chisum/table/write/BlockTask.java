package io.github.chisum.table.write;

import io.github.chisum.CheckFailedException;
import io.github.chisum.Meter;
import io.github.chisum.Progress;
import io.github.chisum.arithmetic.Range;
import io.github.chisum.engine.BlockRows;
import io.github.chisum.engine.checks.CheckPolicy;
import io.github.chisum.engine.kernel.Kernels;
import io.github.chisum.engine.rows.RowRequest;
import io.github.chisum.engine.rows.Rows;
import io.github.chisum.store.TempFile;
import io.github.chisum.table.BlockRecord;
import io.github.chisum.table.BlockWork;
import io.github.chisum.table.Layer;
import io.github.chisum.table.LayerPass;
import io.github.chisum.table.RowReader;
import io.github.chisum.table.Workspace;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/**
 * What a task does: compute, check, tally, write, publish. Any number of attempts may do so, at
 * once or in turn.
 *
 * @param progress is told the work as it is done, and throws if the task is to stop
 */
public record BlockTask(Workspace workspace, Progress progress) {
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
    double seconds = Math.max(1e-9, work.seconds(policy));
    Meter ofRows = new Meter(progress.part(work.secondsOfRows(policy) / seconds));
    List<Meter> meters = new ArrayList<>(List.of(ofRows));
    BlockRows computed =
        switch (work.source()) {
          case NEW -> BlockRows.withoutGroupLaw(work.rows(), ofRows);
          case COMPUTED -> new BlockRows(work.rows(), ofRows);
          case STORED -> null;
        };
    List<Part> parts = new ArrayList<>();
    for (Layer layer : work.layers()) {
      Meter meter = new Meter(progress.part(layer.cost(work.rows()).seconds() / seconds));
      meters.add(meter);
      LayerPass.Context context =
          new LayerPass.Context(
              work.rows(), policy, computed == null ? () -> 0 : computed::seriesChecks, meter);
      TempFile file = workspace.tempFile();
      files.add(file);
      parts.add(
          new Part(
              layer,
              new LayerOutput(
                  layer, context, workspace.table().contents().hasRows() ? file.open() : null),
              file));
    }
    meters.forEach(meter -> meter.reach(0));
    Range range = work.rows().range();
    if (computed != null) {
      while (computed.next()) {
        add(parts, computed.rows());
        meters.forEach(meter -> meter.reach(computed.rows().shareOf(range)));
      }
    } else {
      try (RowReader reader = workspace.table().essentials(work.block())) {
        for (Rows rows = new Rows(); reader.next(rows); ) {
          add(parts, rows);
          meters.forEach(meter -> meter.reach(rows.shareOf(range)));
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
      progress.poll();
      workspace.publish(part.layer, record, part.file);
    }
  }
}
