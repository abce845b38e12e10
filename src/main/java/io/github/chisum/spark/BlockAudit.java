package io.github.chisum.spark;

import io.github.chisum.arithmetic.Range;
import io.github.chisum.engine.Block;
import io.github.chisum.engine.BlockRows;
import io.github.chisum.engine.CheckFailedException;
import io.github.chisum.engine.CheckPolicy;
import io.github.chisum.engine.Detail;
import io.github.chisum.engine.ExpectedFields;
import io.github.chisum.engine.Fundamentals;
import io.github.chisum.engine.Laws;
import io.github.chisum.engine.Rows;
import io.github.chisum.engine.Samples;
import io.github.chisum.spark.source.HeapReservation;
import io.github.chisum.spark.source.TaskCancellation;
import io.github.chisum.stats.Coverage;
import io.github.chisum.stats.StatsSchema;
import io.github.chisum.stats.Summary;
import io.github.chisum.stats.Totals;
import io.github.chisum.table.BlockRecord;
import io.github.chisum.table.DamagedFileException;
import io.github.chisum.table.ExtraLayer;
import io.github.chisum.table.Layer;
import io.github.chisum.table.Layers;
import io.github.chisum.table.Ledger;
import io.github.chisum.table.RowReader;
import io.github.chisum.table.Table;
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

  /** Makes every check on a block of {@code fields}. The layers are those of the table. */
  Audit verifyFields(Block block, List<ExtraLayer> layers) throws IOException {
    return run(
        Layers.FIELDS,
        block,
        layers,
        TaskMemory.READING,
        recorded -> keepsRows() ? verifyRows(recorded) : totalsAlone(Layers.FIELDS, recorded));
  }

  /** Checks a block of another layer against the blocks of {@code fields} that hold its range. */
  Audit verifyLayer(ExtraLayer layer, Block block, List<Block> fields) throws IOException {
    return run(
        layer,
        block,
        List.of(),
        TaskMemory.READING + layer.cost(block).heapBytes(),
        recorded -> {
          if (keepsRows()) {
            try (ExtraLayer.Verifier verifier =
                layer.verifier(table, block, TaskCancellation::check)) {
              for (Block one : fields) {
                read(one, block.range(), verifier::check);
              }
              compare(layer, verifier.finish(), recorded);
            }
          }
          return totalsAlone(layer, recorded);
        });
  }

  /** Makes only the check of the policy. */
  Audit recheck(Block block, List<ExtraLayer> layers) throws IOException {
    return run(
        Layers.FIELDS,
        block,
        layers,
        keepsRows() ? TaskMemory.READING : block.heapBytes(),
        recorded -> {
          ShareCheck checks = new ShareCheck(recorded, policy);
          if (keepsRows()) {
            read(block, block.range(), checks::add);
          } else {
            BlockRows source =
                BlockRows.withoutGroupLaw(block.wholeRows(), TaskCancellation::check);
            Ledger ledger = new Ledger();
            while (source.next()) {
              ledger.add(source.rows());
              checks.add(source.rows());
            }
            require(
                ledger.close(block, 0).sha256().equals(recorded.coverage().sha256()),
                "computed again, it has another digest than the one recorded");
          }
          return new Audit(List.of(), Map.of(), checks.finish(), 0);
        });
  }

  private boolean keepsRows() {
    return table.keeps() == Table.Keeps.ROWS;
  }

  private Audit run(Layer layer, Block block, List<ExtraLayer> layers, long heapBytes, Check check)
      throws IOException {
    try {
      BlockRecord recorded = table.record(layer, block);
      long fields = Fundamentals.count(block.range());
      require(
          recorded.coverage().fields() == fields,
          "its tally counts "
              + recorded.coverage().fields()
              + " fields, and the range has "
              + fields);
      return HeapReservation.holding(heapBytes, () -> check.of(recorded));
    } catch (CheckFailedException | DamagedFileException e) {
      return new Audit(
          List.of(Fault.inBlock(layer, block, layers, String.valueOf(e.getMessage()))),
          Map.of(),
          policy.emptyShare(),
          0);
    }
  }

  private Audit totalsAlone(Layer layer, BlockRecord recorded) {
    return new Audit(List.of(), Map.of(layer, recorded.totals()), policy.emptyShare(), 0);
  }

  private interface RowSink {
    void accept(Rows rows) throws IOException;
  }

  private void read(Block block, Range range, RowSink sink) throws IOException {
    try (RowReader reader = table.essentials(block)) {
      if (!range.equals(block.range())) {
        reader.restrictTo(range);
      }
      for (Rows rows = new Rows(); reader.next(rows); TaskCancellation.check()) {
        sink.accept(rows);
      }
    }
  }

  private Audit verifyRows(BlockRecord recorded) throws IOException {
    Block block = recorded.coverage().block();
    Ledger ledger = new Ledger();
    ShareCheck checks = new ShareCheck(recorded, policy);
    Samples samples = Samples.forVerifying(block.wholeRows());
    ExpectedFields expected = new ExpectedFields(block.range());
    try (RowReader reader = table.rows(block)) {
      for (Rows rows = new Rows(); reader.next(rows); TaskCancellation.check()) {
        expected.check(rows);
        Laws.check(rows);
        ledger.add(rows);
        samples.check(rows, Detail.TWELFTHS);
        checks.add(rows);
      }
    }
    Coverage coverage = ledger.close(block, recorded.coverage().seriesChecks());
    Totals found = new Summary(coverage, ledger.tally());
    compare(Layers.FIELDS, new BlockRecord(coverage, found), recorded);
    return new Audit(
        List.of(), Map.of(Layers.FIELDS, found), checks.finish(), samples.seriesChecks());
  }

  private static void compare(Layer layer, BlockRecord found, BlockRecord recorded) {
    Coverage mine = found.coverage();
    Coverage theirs = recorded.coverage();
    require(
        mine.fields() == theirs.fields(),
        "it has " + mine.fields() + " rows, and should have " + theirs.fields());
    require(
        mine.sha256().equals(theirs.sha256()),
        "its "
            + (layer.equals(Layers.FIELDS) ? "values" : layer.name())
            + " have changed: their digest is not the one recorded");
    require(mine.equals(theirs), "its column full_check has changed");
    for (StatsSchema schema : layer.statistics()) {
      require(
          schema
              .difference(found.totals().rowsOf(schema), recorded.totals().rowsOf(schema))
              .isEmpty(),
          "its tally is not that of its rows, in " + schema.name());
    }
  }

  private static void require(boolean holds, String finding) {
    if (!holds) {
      throw new CheckFailedException(finding + ".");
    }
  }
}
