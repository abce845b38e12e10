package io.github.chisum.engine;

import io.github.chisum.Internal;
import io.github.chisum.arithmetic.Integers;
import io.github.chisum.arithmetic.Range;
import java.io.Serializable;

/** The rows that a task wants: those of one block, with the given columns. */
@Internal
public record RowRequest(Block block, Detail detail) implements Serializable {
  /** The buffers of a task's batches and pages. */
  private static final long BUFFER_BYTES = 48L << 20;

  // Nanoseconds a row on one core, fitted to jobs/benchmark blocks and law.
  private static final double LAW_NANOS = 750;
  private static final double READING_NANOS = 200;

  public Range range() {
    return block.range();
  }

  /** Returns the request for the same rows with other columns. */
  public RowRequest with(Detail other) {
    return new RowRequest(block, other);
  }

  /** Returns the estimated number of fields. Their density is 3/π². */
  public double fields() {
    return (double) range().width() * 3 / (Math.PI * Math.PI);
  }

  /** Returns the N in the middle of the range. */
  public double middle() {
    return (double) (range().from() + range().to()) / 2;
  }

  /** Returns the estimated time on one core for computing the rows, without the group law. */
  public double seconds() {
    return detail == Detail.DISCRIMINANTS
        ? readSeconds()
        : block.method().algorithm().seconds(this);
  }

  /** Returns the estimated time for the group law on every row. */
  public double lawSeconds() {
    return detail == Detail.DISCRIMINANTS ? 0 : fields() * LAW_NANOS / 1e9;
  }

  /** Returns the estimated time for reading the stored rows back. */
  public double readSeconds() {
    return fields() * READING_NANOS / 1e9;
  }

  /** Returns a bound on the heap of a task that computes the rows, without Spark's own share. */
  public long heapBytes() {
    return BUFFER_BYTES
        + (detail == Detail.DISCRIMINANTS
            ? 4 * Integers.floorSqrt(range().to())
            : block.method().algorithm().heapBytes(this));
  }

  /**
   * Returns the estimated size of the rows on disk. A row has seven values that are a few bits
   * longer than √N, and two bytes for the rest.
   */
  public double diskBytes() {
    double bits = Math.log((double) range().to() + 2) / Math.log(4) + 2.5;
    return fields() * (7 * bits / 8 + 2);
  }
}
