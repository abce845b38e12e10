package io.github.chisum.table;

import io.github.chisum.Progress;
import io.github.chisum.engine.checks.CheckPolicy;
import io.github.chisum.engine.rows.RowRequest;
import io.github.chisum.engine.rows.Rows;
import io.github.chisum.stats.Coverage;
import io.github.chisum.stats.Totals;
import io.github.chisum.table.codec.ColumnBatch;
import java.util.function.BiConsumer;
import java.util.function.LongSupplier;

/** The work of one layer on one block, whose fields come in ascending batches. */
public interface LayerPass {
  /**
   * What a pass is told at its start.
   *
   * @param seriesChecks gives the number of rows that the source has confirmed by the series
   * @param progress is polled often, since it throws when the task is to stop. A pass whose batches
   *     take long tells it each share of the block.
   */
  record Context(
      RowRequest rows, CheckPolicy policy, LongSupplier seriesChecks, Progress progress) {
    /** Makes the context of a pass that has no source and is never stopped. */
    public Context(RowRequest rows, CheckPolicy policy) {
      this(rows, policy, () -> 0, Progress.NONE);
    }
  }

  /**
   * Takes the next fields, and a batch with the same n. A writer sets the other values of the
   * batch, and a verifier finds the stored ones there.
   *
   * @throws CheckFailedException if a row fails a check
   */
  void accept(Rows fields, ColumnBatch batch);

  /** Returns the block's record, given the count and the digest of its rows. */
  BlockRecord finish(Coverage digest);

  /** Returns a pass that gives each batch to some work, which adds it to the totals. */
  static LayerPass of(Totals totals, BiConsumer<Rows, ColumnBatch> work) {
    return new LayerPass() {
      @Override
      public void accept(Rows fields, ColumnBatch batch) {
        work.accept(fields, batch);
      }

      @Override
      public BlockRecord finish(Coverage digest) {
        return new BlockRecord(digest, totals);
      }
    };
  }
}
