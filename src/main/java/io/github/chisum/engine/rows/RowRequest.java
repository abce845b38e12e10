package io.github.chisum.engine.rows;

import io.github.chisum.arithmetic.Range;
import java.io.Serializable;

/** The rows that a task wants: those of one family in one block, with the given columns. */
public record RowRequest(Block block, Family family, Detail detail) implements Serializable {

  // Nanoseconds a row on one core, fitted to jobs/benchmark blocks and law.
  private static final double LAW_NANOS = 400;
  private static final double READING_NANOS = 200;

  /** Asks for every field of a block. */
  public RowRequest(Block block, Detail detail) {
    this(block, Family.ALL, detail);
  }

  public Range range() {
    return block.range();
  }

  /** Returns the request for the same rows with other columns. */
  public RowRequest with(Detail other) {
    return new RowRequest(block, family, other);
  }

  /** Returns the estimated number of fields. All fields together have the density 3/π². */
  public double fields() {
    return (double) range().width() * 3 / (Math.PI * Math.PI) * family.share(middle());
  }

  /** Returns the exact number of fields, without listing them. */
  public long count() {
    return FamilyCount.of(family, range());
  }

  /**
   * Returns the share of a method's work that is left without the companions, which is 1 if the
   * twelfths are wanted.
   */
  public double shareOfWork(double withoutTwelfths) {
    return detail == Detail.TWELFTHS ? 1 : withoutTwelfths;
  }

  /** Returns the N in the middle of the range. */
  public double middle() {
    return (double) (range().from() + range().to()) / 2;
  }

  /** Returns the estimated time for the group law on every row. */
  public double lawSeconds() {
    return detail == Detail.DISCRIMINANTS ? 0 : fields() * shareOfWork(0.5) * LAW_NANOS / 1e9;
  }

  /** Returns the estimated time for reading the stored rows back. */
  public double readSeconds() {
    return fields() * READING_NANOS / 1e9;
  }

  /**
   * Returns the estimated size of the rows on disk. Each of h and the twelfths takes a few bits
   * more than √N, and the rest of a row about three bytes.
   */
  public double diskBytes() {
    double bits = Math.log((double) range().to() + 2) / Math.log(4) + 2.5;
    return fields() * (detail == Detail.TWELFTHS ? 7 * bits / 8 + 2 : bits / 8 + 2.7);
  }
}
