package io.github.chisum.engine.methods;

import io.github.chisum.arithmetic.Integers;
import io.github.chisum.engine.rows.Detail;
import io.github.chisum.engine.rows.Method;
import io.github.chisum.engine.rows.RowRequest;

/** Finds the algorithm of a method, and with it the cost of some rows. */
public final class Algorithms {
  /** The buffers of a task's batches and pages. */
  private static final long BUFFER_BYTES = 48L << 20;

  private Algorithms() {}

  /** Returns the engine and the costs of a method, which must not be {@code AUTO}. */
  public static Algorithm of(Method method) {
    return switch (method) {
      case DIRECT -> new Direct.Definition();
      case SIEVE -> new Sieve();
      case SERIES -> new BySeries();
      case SHANKS -> new Shanks();
      case AUTO -> throw new IllegalArgumentException("auto is no definite method");
    };
  }

  /** Returns the estimated time on one core for computing the rows, without the group law. */
  public static double seconds(RowRequest rows) {
    return rows.detail() == Detail.DISCRIMINANTS
        ? rows.readSeconds()
        : of(rows.block().method()).seconds(rows);
  }

  /** Returns a bound on the heap of a task that computes the rows, without Spark's own share. */
  public static long heapBytes(RowRequest rows) {
    return BUFFER_BYTES
        + (rows.detail() == Detail.DISCRIMINANTS
            ? 4 * Integers.floorSqrt(rows.range().to())
            : of(rows.block().method()).heapBytes(rows));
  }
}
