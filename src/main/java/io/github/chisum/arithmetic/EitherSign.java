package io.github.chisum.arithmetic;

import io.github.chisum.Internal;
import java.util.stream.LongStream;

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
    long[] factors = LongStream.of(primes).map(p -> p % 4 == 1 ? p : -p).toArray();
    if (d % 2 == 0) {
      factors[0] = LongStream.of(factors).skip(1).reduce(d, (rest, factor) -> rest / factor);
    }
    return factors;
  }
}
