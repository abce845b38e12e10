package io.github.chisum.arithmetic;

import io.github.chisum.Internal;

/** The imaginary quadratic order of discriminant −N, maximal or not. */
@Internal
public final class Order {
  private Order() {}

  /** Tells whether n ≥ 0 has the residue of one: 0 or 3 mod 4. */
  public static boolean hasResidue(long n) {
    return (n + 1) % 4 < 2;
  }

  /** Returns the field of any negative discriminant. */
  public static Discriminant field(long d) {
    if (d >= 0 || d < -Discriminant.GREATEST || !hasResidue(-d)) {
      return new Discriminant(d); // Refuses it, with the reason.
    }
    return Discriminant.ofField(d);
  }

  /** Returns the f for which a discriminant is f² times that of its field. */
  public static long conductor(long d, Discriminant field) {
    return Integers.floorSqrt(d / field.d());
  }

  /**
   * Returns h(−f²n), given h(−n) for a fundamental −n. Apart from the units, their ratio is f·Π (1
   * − χ(p)/p).
   *
   * @param primes those that divide the conductor f
   */
  public static long classNumber(long n, long h, long conductor, long[] primes) {
    long ratio = conductor;
    for (long p : primes) {
      ratio = ratio / p * (p - Kronecker.symbol(-n, p));
    }
    return conductor == 1 ? h : h * ratio / halfUnits(n);
  }

  /** Returns half the number of its units. */
  public static int halfUnits(long n) {
    return n == 3 ? 3 : n == 4 ? 2 : 1;
  }
}
