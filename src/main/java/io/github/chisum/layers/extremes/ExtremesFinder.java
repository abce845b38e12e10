package io.github.chisum.layers.extremes;

import io.github.chisum.arithmetic.Discriminant;
import io.github.chisum.arithmetic.Primes;
import io.github.chisum.arithmetic.Units;
import io.github.chisum.CheckFailedException;
import io.github.chisum.engine.kernel.Kernels;
import io.github.chisum.engine.direct.HalfPeriod;

/**
 * Finds the extremes in one pass over the bits of χ. It counts the bits of each word, and looks at
 * single terms only in a word that has enough of one sign to reach an extreme.
 */
final class ExtremesFinder {
  private final HalfPeriod chi = new HalfPeriod(Kernels.create());

  /** S before each word of a run, and after the last. It stays below √N·ln N. */
  private final int[] before = new int[HalfPeriod.RUN + 1];

  private int sum;
  private int max;
  private int min;
  private long maxAt;
  private long minAt;
  private long firstNegative;

  /** The sum of the words whose bits mark the x with χ(x) ≠ 0, mod 2^64. */
  private long sumOfMasks;

  /**
   * Returns the extremes of a field whose h is known by other means.
   *
   * @throws CheckFailedException unless the pass ends at S(N/2) = (2 − χ(2))·2h/w, its terms give h
   *     by Dirichlet's formula, and a second walk over the same bits finds the same extremes
   */
  Extremes find(Discriminant d, long h) {
    sum = max = min = 0;
    maxAt = minAt = firstNegative = sumOfMasks = 0;
    ExtremesWalk second = new ExtremesWalk();
    long weighted =
        chi.visit(
            d,
            (from, count, minus, nonzero) -> {
              addRun(from, count, minus, nonzero);
              second.visit(from, count, minus, nonzero);
            });
    if ((long) sum * d.halfUnits() != (2 - d.chi(2)) * h) {
      throw new CheckFailedException(
          d.n(), "the pass over χ ends at S(N/2) = " + sum + ", which does not fit h = " + h);
    }
    // Over the whole period, Σ x·χ(x) is 2·weighted − N·sum. It sees wrong signs that cancel in the
    // plain sum.
    if ((d.n() * sum - 2 * weighted) * d.halfUnits() != d.n() * h) {
      throw new CheckFailedException(
          d.n(), "the pass over χ does not give h = " + h + " by Dirichlet's formula");
    }
    // Dirichlet's sum takes the places of the zeros for granted, so they have a test of their own.
    if (sumOfMasks
        != Units.byInclusionAndExclusion(
            Primes.dividing(d.n()), m -> sumOfBits(m, d.n() / 2 / m))) {
      throw new CheckFailedException(d.n(), "the pass over χ has a 0 in a wrong place");
    }
    Extremes found = new Extremes(max, maxAt, min, minAt, firstNegative);
    ExtremesChecks.requireEqual(d, found, second.extremes());
    return found;
  }

  /** Returns Σ 2^(x mod 64) mod 2^64 over the first multiples x of m. The terms repeat after 64. */
  private static long sumOfBits(long m, long multiples) {
    // The places of one whole round are the multiples of gcd(m, 64), which is 1 or 2.
    long sum = multiples / Long.SIZE * (m % 2 == 1 ? -1L : 0xAAAA_AAAA_AAAA_AAAAL);
    for (long x = multiples % Long.SIZE * m; x > 0; x -= m) {
      sum += 1L << x;
    }
    return sum;
  }

  private void addRun(long from, int count, long[] minus, long[] nonzero) {
    int s = sum;
    int high = max;
    int low = min;
    long masks = sumOfMasks;
    before[0] = s;
    for (int i = 0; i < count; i++) {
      masks += nonzero[i];
      s += Long.bitCount(nonzero[i]) - 2 * Long.bitCount(minus[i]);
      before[i + 1] = s;
      high = Math.max(high, s);
      low = Math.min(low, s);
    }
    sum = s;
    sumOfMasks = masks;
    // S does reach high and low, so a word that cannot reach either holds no extreme.
    for (int i = 0; i < count; i++) {
      if (before[i] + Long.SIZE >= high
          || before[i] - Long.SIZE <= low
          || (firstNegative == 0 && before[i] < Long.SIZE)) {
        int least = before[i] - Long.bitCount(minus[i]);
        int greatest = before[i + 1] + Long.bitCount(minus[i]);
        if ((greatest >= high && greatest > max)
            || (least <= low && least < min)
            || (least < 0 && firstNegative == 0)) {
          addTerms(from + i, before[i], minus[i], nonzero[i]);
        }
      }
    }
  }

  private void addTerms(long word, int start, long minus, long nonzero) {
    int s = start;
    for (int bit = 0; bit < Long.SIZE; bit++) {
      s += (int) ((nonzero >>> bit & 1) - 2 * (minus >>> bit & 1));
      if (s > max) {
        max = s;
        maxAt = Long.SIZE * word + bit;
      } else if (s < min) {
        min = s;
        minAt = Long.SIZE * word + bit;
        firstNegative = firstNegative == 0 ? minAt : firstNegative;
      }
    }
  }
}
