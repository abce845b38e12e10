package io.github.chisum.spark.verify;

import io.github.chisum.CheckFailedException;
import io.github.chisum.Meter;
import io.github.chisum.arithmetic.Range;
import io.github.chisum.engine.BlockRows;
import io.github.chisum.engine.checks.CheckPolicy;
import io.github.chisum.engine.checks.ShareCheck;
import io.github.chisum.engine.methods.Algorithms;
import io.github.chisum.engine.rows.Block;
import io.github.chisum.engine.rows.Detail;
import io.github.chisum.engine.rows.RowRequest;
import io.github.chisum.engine.rows.Rows;
import io.github.chisum.spark.cluster.CurrentTask;
import io.github.chisum.spark.cluster.HeapReservation;
import io.github.chisum.stats.Coverage;
import io.github.chisum.stats.Statistic;
import io.github.chisum.store.DamagedFileException;
import io.github.chisum.table.BlockRecord;
import io.github.chisum.table.BlockWork;
import io.github.chisum.table.CrcRecord;
import io.github.chisum.table.FileCheck;
import io.github.chisum.table.Layer;
import io.github.chisum.table.LayerPass;
import io.github.chisum.table.Layout;
import io.github.chisum.table.Placement;
import io.github.chisum.table.RowReader;
import io.github.chisum.table.Table;
import io.github.chisum.table.codec.BlockDigest;
import io.github.chisum.table.codec.BlockReader;
import io.github.chisum.table.codec.ColumnBatch;
import io.github.chisum.table.write.LayerOutput;
import java.io.IOException;
import java.util.List;
import java.util.Map;

/**
 * Checks one stored block, on an executor. A fault is returned and not thrown, so that Spark does
 * not retry the task.
 */
record BlockAudit(Table table, CheckPolicy policy) {
  private interface Check {
    Audit of(BlockRecord recorded) throws IOException;
  }

  private interface RowSink {
    void accept(Rows rows) throws IOException;
  }

  /**
   * Makes every check on one layer of a block.
   *
   * @param fields the blocks of {@code fields} that hold its range
   * @param others the table's other layers
   */
  Audit verify(Layer layer, Block block, List<Block> fields, List<Layer> others)
      throws IOException {
    RowRequest request = table.contents().rowsOf(block);
    return run(
        layer,
        block,
        others,
        BlockWork.READING_BYTES + layer.cost(request).heapBytes(),
        recorded -> {
          if (!table.contents().hasRows()) {
            return new Audit(List.of(), Map.of(layer, recorded.totals()), policy.emptyShare(), 0);
          }
          BlockRecord found = readAgain(layer, request, fields, recorded);
          compare(layer, found, recorded);
          CrcRecord.ofRows(table.store(), layer)
              .offer(
                  Layout.rows(layer, block.range()),
                  new FileCheck(table).requireBytes(layer, block));
          return new Audit(
              List.of(),
              Map.of(layer, found.totals()),
              policy.emptyShare().plus(found.checks().share()),
              found.coverage().seriesChecks());
        });
  }

  private BlockRecord readAgain(
      Layer layer, RowRequest request, List<Block> fields, BlockRecord recorded)
      throws IOException {
    Meter meter = new Meter(CurrentTask.PROGRESS);
    LayerPass pass =
        layer.verifier(new LayerPass.Context(request, policy, () -> 0, meter), recorded);
    meter.reach(0);
    BlockDigest digest = new BlockDigest();
    try (BlockReader reader = table.reader(layer, request.block())) {
      RowSink sink =
          rows -> {
            ColumnBatch stored = reader.readFor(rows);
            pass.accept(rows, stored);
            digest.add(stored);
            meter.reach(rows.shareOf(request.range()));
          };
      if (layer.placement() == Placement.BASE) {
        compute(request.with(Detail.DISCRIMINANTS), sink);
      } else if (layer.detail(request.block()).compareTo(request.detail()) > 0) {
        // The layer needs twelfths that the table does not store.
        compute(request.with(layer.detail(request.block())), sink);
      } else {
        for (Block one : fields) {
          read(one, request.range(), sink);
        }
      }
      reader.requireEnd();
    }
    Coverage found = digest.finish(request.block());
    require(
        found.sha256().equals(recorded.coverage().sha256()),
        "its "
            + (layer.placement() == Placement.BASE ? "values" : layer.name())
            + " have changed: their digest is not the one recorded");
    return pass.finish(found);
  }

  /**
   * Makes only the check of the policy on a block of {@code fields}. Rows that were not kept are
   * computed again.
   */
  Audit recheck(Block block, List<Layer> others) throws IOException {
    RowRequest request = table.contents().rowsOf(block);
    boolean kept = table.contents().hasRows();
    return run(
        table.fields(),
        block,
        others,
        kept ? BlockWork.READING_BYTES : Algorithms.heapBytes(request),
        recorded -> {
          ShareCheck checks = new ShareCheck(request, recorded.checks().share(), policy);
          if (kept) {
            read(block, block.range(), checks::add);
          } else {
            LayerOutput again =
                new LayerOutput(table.fields(), new LayerPass.Context(request, policy), null);
            compute(
                request,
                rows -> {
                  again.add(rows);
                  checks.add(rows);
                });
            require(
                again.finish().coverage().sha256().equals(recorded.coverage().sha256()),
                "computed again, it has another digest than the one recorded");
          }
          return new Audit(List.of(), Map.of(), checks.finish(), 0);
        });
  }

  private Audit run(Layer layer, Block block, List<Layer> others, long heapBytes, Check check)
      throws IOException {
    try {
      BlockRecord recorded = table.record(layer, block);
      long fields = table.contents().rowsOf(block).count();
      require(
          recorded.coverage().fields() == fields,
          "its tally counts "
              + recorded.coverage().fields()
              + " fields, and the range has "
              + fields);
      return HeapReservation.holding(heapBytes, () -> check.of(recorded));
    } catch (CheckFailedException | DamagedFileException e) {
      return new Audit(
          List.of(Fault.inBlock(layer, block, others, String.valueOf(e.getMessage()))),
          Map.of(),
          policy.emptyShare(),
          0);
    }
  }

  private static void compute(RowRequest request, RowSink sink) throws IOException {
    BlockRows source = BlockRows.withoutGroupLaw(request, CurrentTask.PROGRESS.part(0));
    while (source.next()) {
      sink.accept(source.rows());
    }
  }

  private void read(Block block, Range range, RowSink sink) throws IOException {
    try (RowReader reader = table.essentials(block)) {
      if (!range.equals(block.range())) {
        reader.restrictTo(range);
      }
      for (Rows rows = new Rows(); reader.next(rows); CurrentTask.check()) {
        sink.accept(rows);
      }
    }
  }

  private static void compare(Layer layer, BlockRecord found, BlockRecord recorded) {
    require(
        found.coverage().fullChecks() == recorded.coverage().fullChecks(),
        "its column full_check has changed");
    for (Statistic statistic : layer.statistics()) {
      require(
          statistic
              .difference(found.totals().rowsOf(statistic), recorded.totals().rowsOf(statistic))
              .isEmpty(),
          "its tally is not that of its rows, in " + statistic.name());
    }
  }

  private static void require(boolean holds, String finding) {
    if (!holds) {
      throw new CheckFailedException(finding + ".");
    }
  }
}
