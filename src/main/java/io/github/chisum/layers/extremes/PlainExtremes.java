package io.github.chisum.layers.extremes;

import io.github.chisum.CheckFailedException;
import io.github.chisum.arithmetic.Discriminant;
import io.github.chisum.arithmetic.Primes;
import io.github.chisum.arithmetic.Units;
import io.github.chisum.engine.direct.HalfPeriod;
import io.github.chisum.engine.kernel.Kernels;

/** Finds the extremes by a walk over the whole half period, for N ≤ 2^32. */
final class PlainExtremes {
  private final HalfPeriod chi = new HalfPeriod(Kernels.create());
  private final ExtremesScan scan = new ExtremesScan();

  /** Returns the estimated time. A large prime costs more, as its table outgrows the caches. */
  static double seconds(long n) {
    long[] primes = Primes.dividing(n);
    double p = (double) primes[primes.length - 1];
    return 5e-11 * (double) n
        + (primes.length == 1 ? 0.4e-9 * p * (1 + p / 4e9) : p * (p < 1e7 ? 1e-9 : 4e-9));
  }

  /**
   * Returns the extremes of a field whose h is known by other means.
   *
   * @throws CheckFailedException unless the pass ends at S(N/2) = (2 − χ(2))·2h/w, its terms give h
   *     by Dirichlet's formula, and a second walk over the same bits finds the same extremes
   */
  Extremes find(Discriminant d, long h) {
    scan.start(0, 0);
    long weighted = chi.visit(d, scan);
    int sum = scan.sum();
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
    if (scan.sumOfMasks()
        != Units.byInclusionAndExclusion(
            Primes.dividing(d.n()), m -> sumOfBits(m, d.n() / 2 / m))) {
      throw new CheckFailedException(d.n(), "the pass over χ has a 0 in a wrong place");
    }
    return scan.extremes(d.d());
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
}
