package io.github.chisum.engine.methods;

import io.github.chisum.CheckFailedException;
import io.github.chisum.arithmetic.Discriminant;
import io.github.chisum.arithmetic.Range;
import io.github.chisum.engine.checks.TermByTerm;
import io.github.chisum.engine.kernel.Kernel;
import io.github.chisum.engine.kernel.Kernels;
import io.github.chisum.engine.rows.Detail;
import io.github.chisum.engine.rows.Family;
import io.github.chisum.engine.rows.Method;
import io.github.chisum.engine.rows.RowRequest;
import io.github.chisum.engine.rows.Rows;
import io.github.chisum.engine.rows.Sums;
import io.github.chisum.engine.series.Series;
import java.util.Arrays;
import java.util.NavigableSet;
import java.util.OptionalLong;
import java.util.TreeSet;
import java.util.function.LongPredicate;
import java.util.function.LongUnaryOperator;
import java.util.stream.LongStream;

/**
 * Rows of a block that are computed again by another method. The choice depends on the range alone,
 * and is spread evenly over it and over the nine classes of χ(2) and χ(3).
 */
public final class Samples {
  /** Twelve for each class; a block with fewer rows has them all checked. */
  public static final int COUNT = 108;

  /**
   * A family may lack a class, so the search for a sample in one ends after this many candidates.
   */
  private static final int LONGEST_SEARCH = 1024;

  private final NavigableSet<Long> bySeries;
  private final long byDirect;
  private final int base;
  private final Kernel kernel;
  private int seriesChecks;

  /** The series takes the chosen rows, and the direct method one of the candidates. */
  private Samples(
      NavigableSet<Long> chosen, int base, NavigableSet<Long> candidates, Kernel kernel) {
    this.base = base;
    bySeries = chosen;
    this.kernel = kernel;
    // Direct is cheapest where the greatest prime factor is least.
    byDirect = TermByTerm.cheapest(candidates.headSet(Method.DIRECT_LIMIT, true)).orElse(0L);
  }

  /** Returns the samples that a block's method calls for. */
  public static Samples forComputing(RowRequest request, Kernel kernel) {
    Algorithm algorithm = Algorithms.of(request.block().method());
    NavigableSet<Long> candidates =
        choose(
            request.range(),
            request.family(),
            request.detail() == Detail.DISCRIMINANTS ? 0 : algorithm.directCandidates(request),
            0);
    return new Samples(
        algorithm.seriesSamples(request) == 0 ? new TreeSet<>() : candidates,
        12,
        candidates,
        kernel);
  }

  /**
   * Returns other samples, for a stored block: as many as the series computes in a fifth of the
   * time that made the block, and at least one. Base 24 shares no term's weight with base 12.
   */
  public static Samples forVerifying(RowRequest request) {
    double each =
        BySeries.secondsOfField(
            (double) request.range().to(), request.detail() == Detail.TWELFTHS ? 24 : 1);
    return forVerifying(
        request.range(),
        request.family(),
        (int) Math.max(1, Math.min(COUNT, Algorithms.seconds(request) / 5 / each)));
  }

  private static Samples forVerifying(Range range, Family family, int count) {
    return new Samples(
        choose(range, family, count, 1),
        24,
        choose(range, family, range.from() <= Method.DIRECT_LIMIT ? COUNT : 0, 1),
        Kernels.create());
  }

  /**
   * Returns the N of count fields of a range, or of all if it has fewer. The phases 0 and 1 give
   * different ones.
   */
  public static NavigableSet<Long> choose(Range range, Family family, int count, int phase) {
    NavigableSet<Long> chosen = new TreeSet<>();
    for (int j = 0; j < count; j++) {
      long start = range.from() + range.width() * (2L * j + phase) / (2L * count);
      int chi2 = j % 3 - 1;
      int chi3 = j / 3 % 3 - 1;
      LongPredicate isNew = n -> !chosen.contains(n) && family.contains(n);
      OptionalLong found =
          candidates(range, family, start)
              .limit(LONGEST_SEARCH)
              .filter(n -> Rows.chi2(n) == chi2 && Rows.chi3(n) == chi3)
              .filter(isNew)
              .findFirst();
      found =
          found.isPresent() ? found : candidates(range, family, start).filter(isNew).findFirst();
      if (found.isEmpty()) {
        break;
      }
      chosen.add(found.getAsLong());
    }
    return chosen;
  }

  /** Returns the candidates of a range from a start on, and then those before the start. */
  private static LongStream candidates(Range range, Family family, long start) {
    LongUnaryOperator next = n -> family.nextCandidate(n + 1);
    return LongStream.concat(
        LongStream.iterate(family.nextCandidate(start), n -> n <= range.to(), next),
        LongStream.iterate(family.nextCandidate(range.from()), n -> n < start, next));
  }

  /**
   * Recomputes the samples among these rows, and marks the one that had the full check.
   *
   * @throws CheckFailedException if a value differs
   */
  public void check(Rows rows, Detail detail) {
    if (rows.size == 0) {
      return;
    }
    int sums = detail == Detail.TWELFTHS ? Rows.SUMS : 0;
    for (long n : bySeries.subSet(rows.n[0], true, rows.n[rows.size - 1], true)) {
      Sums again = Series.sums(new Discriminant(-n), sums == 0 ? 1 : base);
      compare(rows, rowOf(rows, n), sums, again, base / 12, Method.SERIES);
      seriesChecks++;
    }
    if (rows.n[0] <= byDirect && byDirect <= rows.n[rows.size - 1]) {
      int row = rowOf(rows, byDirect);
      // Its table of χ may take 200 MB, so the method is not kept for longer than this row.
      compare(
          rows, row, sums, new Direct(kernel).sums(new Discriminant(-byDirect)), 1, Method.DIRECT);
      rows.fullCheck[row] = true;
    }
  }

  /** Returns how many rows the series has confirmed. */
  public int seriesChecks() {
    return seriesChecks;
  }

  private static int rowOf(Rows rows, long n) {
    int row = Arrays.binarySearch(rows.n, 0, rows.size, n);
    if (row < 0) {
      throw new CheckFailedException(n, "it is fundamental, but has no row");
    }
    return row;
  }

  private static void compare(Rows rows, int row, int sums, Sums again, int parts, Method method) {
    requireEqual(rows.n[row], "h", rows.h[row], again.h(), method);
    for (int k = 0; k < sums; k++) {
      long e = 0;
      for (int part = 0; part < parts; part++) {
        e += again.e(parts * k + part);
      }
      requireEqual(rows.n[row], "E_" + k + "(12)", rows.e[k][row], e, method);
    }
  }

  private static void requireEqual(long n, String name, long value, long again, Method method) {
    if (value != again) {
      throw new CheckFailedException(
          n, name + " = " + value + ", but the " + method + " method gives " + again);
    }
  }
}
