package io.github.chisum.layers.sums;

import io.github.chisum.arithmetic.Companion;
import io.github.chisum.arithmetic.Primes;
import io.github.chisum.arithmetic.ResidueTable;
import io.github.chisum.engine.methods.Algorithm;
import io.github.chisum.engine.rows.RowRequest;
import io.github.chisum.engine.rows.Rows;
import io.github.chisum.engine.rows.SumFormulas;
import io.github.chisum.engine.series.ClassSums;
import io.github.chisum.engine.series.SeriesBound;
import io.github.chisum.table.Layer;
import java.util.List;

/**
 * What a block of sums costs. The constants are nanoseconds of the series. They cut its grid, so
 * they must never change.
 */
final class SumsCost {
  private static final double PER_TERM = 0.33;

  // More for each term whose prime has no table, and for each that is not kept.
  private static final double PER_TERM_BY_EULER = 0.6;
  private static final double PER_LATE_TERM = 2;

  private static final double PER_ROW = 1500;
  private static final double PER_SUM = 100;

  /** A term of the series for one field. */
  private static final double PER_SAMPLE_TERM = 20;

  private SumsCost() {}

  /** Returns the nominal time by which the grid cuts blocks. */
  static double gridSeconds(int base, RowRequest block) {
    long n = block.range().to() + 3;
    double terms = (double) SeriesBound.terms(n, base);
    // Fields that share a prime with the base need fewer terms.
    double nanos = 0;
    for (int g = 1; g <= base; g++) {
      nanos += base % g == 0 ? share(base, g) * rowNanos(terms / Math.sqrt(g)) : 0;
    }
    // However few the fields are, each χ₁ takes one pass, which costs as much as some thirty rows.
    double rows = block.fields() + 30 * Math.min(block.fields(), 4);
    return (rows * nanos
            + block.fields() * (PER_ROW + PER_SUM * base)
            + SumsSamples.COUNT * PER_SAMPLE_TERM * terms)
        / 1e9;
  }

  /**
   * The cost of sums from class numbers does not cut the grid, so it may be fitted again. The time
   * for h is not part of it.
   */
  static Layer.Cost fromCompanions(int base, RowRequest block, Algorithm.ByClassNumbers method) {
    List<Companion> companions = new SumFormulas(base).companions();
    double samples =
        SumsSamples.COUNT
            * PER_SAMPLE_TERM
            * (double) SeriesBound.terms(block.range().to() + 3, base);
    double ofRows = block.fields() * (15.0 * base + 200.0 * companions.size());
    return new Layer.Cost(
        (samples + ofRows) / 1e9
            + companions.stream().mapToDouble(one -> method.seconds(block, one)).sum(),
        diskBytes(base, block),
        companions.size() * method.heapBytesOfOne(block) + 16L * base * Rows.CAPACITY);
  }

  private static double diskBytes(int base, RowRequest block) {
    double bits = Math.log((block.range().to() + 3.0) / base + 2) / Math.log(4) + 4;
    return block.fields() * (bits * base / 16 + 1);
  }

  static Layer.Cost bySeries(int base, RowRequest block) {
    long n = block.range().to() + 3;
    double terms = (double) SeriesBound.terms(n, base);
    long tables = (40L << 20) + 56 * (long) Math.min(terms, ClassSums.KEPT) + (long) terms / 2;
    return new Layer.Cost(
        gridSeconds(base, block), diskBytes(base, block), tables + 16L * base * Rows.CAPACITY);
  }

  /** Returns about the share of the fields with gcd(N, B) = g, taking each prime of B once. */
  private static double share(int base, int g) {
    double share = Primes.squarefreePart(g) == g ? 1 : 0;
    for (long p : Primes.dividing(base)) {
      share *= (g % p == 0 ? 1.0 : (double) p) / (double) (p + 1);
    }
    return share;
  }

  private static double rowNanos(double terms) {
    return PER_TERM * terms
        + PER_TERM_BY_EULER * Math.max(0, terms - ResidueTable.LIMIT)
        + PER_LATE_TERM * Math.max(0, terms - ClassSums.KEPT);
  }
}
