package io.github.chisum.engine;

import io.github.chisum.Frozen;
import io.github.chisum.Internal;
import io.github.chisum.arithmetic.Discriminant;
import io.github.chisum.arithmetic.Range;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The checked rows of one block, a batch at a time. */
@Internal
@Frozen
public final class BlockRows {
  private final Rows rows = new Rows();
  private final Range range;
  private final Detail detail;
  private final Fundamentals fundamentals;
  private final Kernel kernel = Kernels.create();
  private final Engine engine;
  private final Samples samples;
  private final int span;
  private final @Nullable GroupLaw law;
  private final Runnable cancelCheck;
  private long next;

  /** Starts on a block. For the sieve, this is where most of the work is done. */
  public BlockRows(Block block, Detail detail) {
    this(block, detail, () -> {});
  }

  /**
   * Does the same, and runs the cancelCheck every moment, so that it can stop the work by throwing.
   */
  public BlockRows(Block block, Detail detail, Runnable cancelCheck) {
    this(block, detail, engine(block, detail, cancelCheck), new GroupLaw(), cancelCheck);
  }

  /** Returns whole rows without the group law, for a caller that applies a {@link CheckPolicy}. */
  public static BlockRows withoutGroupLaw(Block block, Runnable cancelCheck) {
    return new BlockRows(
        block, Detail.TWELFTHS, engine(block, Detail.TWELFTHS, cancelCheck), null, cancelCheck);
  }

  /** Takes the rows from an engine whose range holds the block's. */
  BlockRows(
      Block block, Detail detail, Engine engine, @Nullable GroupLaw law, Runnable cancelCheck) {
    this.law = law;
    this.cancelCheck = cancelCheck;
    this.detail = detail;
    this.engine = engine;
    range = block.range();
    next = range.from();
    fundamentals = new Fundamentals(range.to());
    samples = Samples.forComputing(block, kernel);

    // Slow methods get short batches, so that a reader who has enough can stop them soon.
    double seconds = detail == Detail.DISCRIMINANTS ? block.readSeconds() : block.seconds();
    span = (int) Math.max(256, Math.min(Rows.SPAN, (double) range.width() / seconds / 4));
  }

  static Engine engine(Block block, Detail detail, Runnable cancelCheck) {
    if (detail == Detail.DISCRIMINANTS) {
      return batch -> {};
    }
    return switch (block.method()) {
      case DIRECT -> new Direct(Kernels.create());
      case SERIES -> BlockRows::fillBySeries;
      case SHANKS -> new Shanks(block.range(), detail);
      case SIEVE, AUTO -> new Sieve(block.range(), detail, Kernels.create(), cancelCheck);
    };
  }

  private static void fillBySeries(Rows batch) {
    for (int row = 0; row < batch.size; row++) {
      batch.set(row, Series.sums(new Discriminant(-batch.n[row]), 12));
    }
    Laws.check(batch);
  }

  /**
   * Moves to the next batch, which is never empty, and returns false at the end.
   *
   * @throws CheckFailedException if a row fails a check
   */
  public boolean next() {
    while (next <= range.to()) {
      cancelCheck.run();
      long to = Math.min(range.to(), next + span - 1);
      fundamentals.fill(new Range(next, to), rows);
      next = to + 1;
      if (rows.size > 0) {
        Arrays.fill(rows.fullCheck, false);
        engine.fill(rows);
        if (detail != Detail.DISCRIMINANTS) {
          samples.check(rows, detail);
          if (law != null) {
            law.check(rows, detail);
          }
        }
        return true;
      }
    }
    return false;
  }

  /** Returns the current batch. */
  public Rows rows() {
    return rows;
  }

  /** Returns how many rows so far were confirmed by the series. */
  public int seriesChecks() {
    return samples.seriesChecks();
  }

  /** Returns the name of the kernel in use. */
  public String kernel() {
    return kernel.name();
  }
}
