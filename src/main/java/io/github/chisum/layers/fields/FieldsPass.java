package io.github.chisum.layers.fields;

import io.github.chisum.engine.rows.Detail;
import io.github.chisum.engine.rows.Rows;
import io.github.chisum.stats.Coverage;
import io.github.chisum.table.BlockRecord;
import io.github.chisum.table.LayerPass;
import io.github.chisum.table.codec.ColumnBatch;
import java.util.function.LongSupplier;

/**
 * What the writer and the verifier of {@code fields} have in common: both tally the rows that have
 * passed their checks.
 */
abstract class FieldsPass implements LayerPass {
  private final Tally tally = new Tally();
  private final Detail detail;
  private final LongSupplier seriesChecks;
  private long fullChecks;

  FieldsPass(Detail detail, LongSupplier seriesChecks) {
    this.detail = detail;
    this.seriesChecks = seriesChecks;
  }

  /** Checks the rows, and leaves the same values in them and in the batch. */
  abstract void check(Rows rows, ColumnBatch batch);

  abstract BlockRecord record(Coverage coverage, Summary summary);

  @Override
  public final void accept(Rows rows, ColumnBatch batch) {
    check(rows, batch);
    tally.add(rows, detail);
    fullChecks += rows.fullChecks();
  }

  @Override
  public final BlockRecord finish(Coverage digest) {
    Coverage coverage = digest.withChecks(fullChecks, seriesChecks.getAsLong());
    return record(coverage, new Summary(coverage, tally));
  }
}
