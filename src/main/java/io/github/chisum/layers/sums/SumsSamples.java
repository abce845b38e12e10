package io.github.chisum.layers.sums;

import io.github.chisum.CheckFailedException;
import io.github.chisum.arithmetic.Discriminant;
import io.github.chisum.arithmetic.Range;
import io.github.chisum.engine.checks.TermByTerm;
import io.github.chisum.engine.methods.Samples;
import io.github.chisum.engine.rows.Method;
import io.github.chisum.engine.rows.RowRequest;
import io.github.chisum.engine.rows.Rows;
import io.github.chisum.engine.rows.SumFormulas;
import io.github.chisum.engine.series.Series;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.stream.LongStream;

/**
 * The rows of a block whose sums are computed again, by the series for one field and term by term.
 */
final class SumsSamples {
  /** The rows of a block that the series sums again, one field at a time. */
  static final int COUNT = 6;

  /**
   * Up to here one row of a block is added up term by term, if its character has tables. That takes
   * about a second at most.
   */
  private static final long BY_TERMS_LIMIT = 1L << 28;

  /** That second would be much of the time of a block whose sums come from class numbers. */
  private static final long QUICK_BY_TERMS_LIMIT = 1L << 24;

  private final int base;
  private final NavigableSet<Long> bySeries;
  private final NavigableSet<Long> byTerms = new TreeSet<>();

  /** The phase, 0 or 1, chooses the samples. */
  SumsSamples(int base, RowRequest rows, int phase) {
    Range range = rows.range();
    this.base = base;
    bySeries = Samples.choose(range, rows.family(), COUNT, phase);
    if (range.from()
        <= (rows.block().method() == Method.SERIES ? BY_TERMS_LIMIT : QUICK_BY_TERMS_LIMIT)) {
      TermByTerm.cheapest(Samples.choose(range, rows.family(), 36, phase))
          .filter(TermByTerm::isTabulated)
          .ifPresent(byTerms::add);
    }
    // The relations and the formulas leave some of these out.
    LongStream.rangeClosed(
            range.from(), Math.min(range.to(), Math.max(base, SumFormulas.EXCEPTIONS)))
        .filter(rows.family()::contains)
        .forEach(byTerms::add);
  }

  /** Compares the samples among these rows, and throws CheckFailedException if one differs. */
  void check(Rows fields, long[][] e) {
    long first = fields.n[0];
    long last = fields.n[fields.size - 1];
    for (long n : byTerms.subSet(first, true, last, true)) {
      compare(fields, e, n, byTerms(n), "its terms add up to ");
    }
    for (long n : bySeries.subSet(first, true, last, true)) {
      compare(
          fields,
          e,
          n,
          Series.sums(new Discriminant(-n), base).e(),
          "the series for this field alone gives ");
    }
  }

  private long[] byTerms(long n) {
    TermByTerm chi = new TermByTerm(new Discriminant(-n));
    long[] e = new long[base / 2];
    long x = 0;
    for (int k = 0; k < e.length; k++) {
      for (long end = (k + 1) * n / base; x < end; x++) {
        e[k] += chi.next();
      }
    }
    return e;
  }

  private void compare(Rows fields, long[][] e, long n, long[] again, String source) {
    int row = fields.indexFrom(n);
    for (int k = 0; k < e.length; k++) {
      if (e[k][row] != again[k]) {
        throw new CheckFailedException(
            n, "E_" + k + "(" + base + ") = " + e[k][row] + ", but " + source + again[k]);
      }
    }
  }
}
