package io.github.chisum.arithmetic;

import io.github.chisum.Internal;

/** What chisum knows of the discriminants of real fields, beside those of imaginary ones. */
@Internal
public final class EitherSign {
  private EitherSign() {}

  /** Tells whether d is the discriminant of a real quadratic field. */
  public static boolean isReal(long d) {
    long radicand = d % 4 == 0 ? d / 4 : d;
    return d > 1
        && (d % 4 == 1 || d % 16 == 8 || d % 16 == 12)
        && Primes.squarefreePart(radicand) == radicand;
  }

  /**
   * Returns the prime discriminants whose product is a fundamental d.
   *
   * @param primes those that divide d, in ascending order
   */
  public static long[] primeDiscriminants(long d, long[] primes) {
    long[] factors = new long[primes.length];
    long even = d;
    for (int i = 0; i < factors.length; i++) {
      if (primes[i] != 2) {
        factors[i] = primes[i] % 4 == 1 ? primes[i] : -primes[i];
        even /= factors[i];
      }
    }
    if (even != 1) {
      factors[0] = even;
    }
    return factors;
  }
}
