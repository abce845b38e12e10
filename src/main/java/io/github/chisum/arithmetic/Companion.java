package io.github.chisum.arithmetic;

import io.github.chisum.Internal;

/**
 * The field Q(√(tD)) that goes with each field Q(√D), for a t of 5, 8, 12 or 24. Its class number
 * gives G_t = h(tD), that of the order of discriminant tD, and {@code SumFormulas} makes sums of χ
 * from h and these. With t = 1 it is the field itself.
 */
@Internal
public enum Companion {
  SELF(1),
  FIVE(5),
  EIGHT(8),
  TWELVE(12),
  TWENTY_FOUR(24);

  private final int t;
  private final int twos;

  /** The odd part of t, which is 1, 3 or 5. */
  private final int odd;

  Companion(int t) {
    this.t = t;
    twos = Integer.numberOfTrailingZeros(t);
    odd = t >> twos;
  }

  public int t() {
    return t;
  }

  /** Returns the odd prime of t, or 1. The companion has that prime just when the field has not. */
  public int oddPrime() {
    return odd;
  }

  /** Returns |D'| for the companion of the field of discriminant −n, for n below 2^58. */
  public long n(long n) {
    int own = Long.numberOfTrailingZeros(n);
    long m = n >> own;
    if (odd == 3) {
      m = m % 3 == 0 ? m / 3 : 3 * m;
    } else if (odd == 5) {
      m = m % 5 == 0 ? m / 5 : 5 * m;
    }
    return m << ((own + twos) % 2 == 1 ? 3 : (m & 3) == 3 ? 0 : 2);
  }

  /** Returns ω of the companion, less ω of the field. */
  public int extraPrimes(long n) {
    return (odd == 1 ? 0 : n % odd == 0 ? -1 : 1) + (int) (n % 2 - n(n) % 2);
  }

  /**
   * Returns G_t over the companion's class number, unless the companion is −3 or −4. It depends
   * only on n mod 64·odd².
   */
  public int multiplier(long n) {
    long ratio = Integers.floorSqrt(t * n / n(n));
    for (long p : Primes.dividing(t)) {
      ratio = ratio * (p - Kronecker.symbol(-n(n), p)) / p;
    }
    return (int) ratio;
  }

  /** Returns (t/x). The companion's character is χ times this, at every x prime to t. */
  public int twist(long x) {
    return Kronecker.symbol(t, x);
  }
}
