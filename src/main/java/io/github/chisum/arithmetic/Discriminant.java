package io.github.chisum.arithmetic;

/**
 * The discriminant of an imaginary quadratic field: a fundamental discriminant below 0.
 *
 * @param d the discriminant D, down to −10^18
 */
public record Discriminant(long d) {
  /** The greatest |D| for sums of χ. */
  public static final long LIMIT = 10_000_000_000_000_000L;

  /** The greatest |D| of all, which class numbers, class groups and forms reach. */
  public static final long GREATEST = 100 * LIMIT;

  /** Refuses what is not such a discriminant, with the reason and what may have been meant. */
  public Discriminant {
    requireField(d);
  }

  static void requireField(long d) {
    if (d >= 0) {
      throw new BadInputException(
          d
              + " is not the discriminant of an imaginary quadratic field: those are -3, -4, -7, -8"
              + " and so on.");
    }
    if (d < -GREATEST) {
      throw new BadInputException(d + " is out of reach: |D| may be at most 10^18.");
    }
    long field = fieldDiscriminant(d);
    if (field != d) {
      throw new BadInputException(whyNot(d, field));
    }
  }

  /** Tells whether d is the discriminant of an imaginary quadratic field. */
  public static boolean isFundamental(long d) {
    if (d >= 0 || !hasFundamentalResidue(-d)) {
      return false;
    }
    long radicand = d % 4 == 0 ? -(d / 4) : -d;
    return Primes.squarefreePart(radicand) == radicand;
  }

  /** Tells whether −n is fundamental as far as 2 can see: n is 3 mod 4, or 4 or 8 mod 16. */
  public static boolean hasFundamentalResidue(long n) {
    return (0b1000_1001_1001_1000 >> (int) (n & 15) & 1) == 1;
  }

  /** Returns the discriminant of Q(√m), for m below 0. */
  public static Discriminant ofField(long m) {
    return new Discriminant(m >= 0 ? m : fieldDiscriminant(m));
  }

  /** Returns N = |D|. */
  public long n() {
    return -d;
  }

  /** Returns the squarefree m for which the field is Q(√m). */
  public long radicand() {
    return d % 4 == 0 ? d / 4 : d;
  }

  /** Returns χ(x), the Kronecker symbol (D/x). */
  public int chi(long x) {
    return Kronecker.symbol(d, x);
  }

  /** Returns half the number of units of the field: 3 for −3, 2 for −4, and otherwise 1. */
  public int halfUnits() {
    return Order.halfUnits(-d);
  }

  /**
   * Returns the prime discriminants (−4, ±8, and ±p ≡ 1 mod 4) whose product is D, one for each
   * prime of N in ascending order. χ is the product of their characters.
   */
  public long[] primeDiscriminants() {
    return EitherSign.primeDiscriminants(d, Primes.dividing(-d));
  }

  @Override
  public String toString() {
    return Long.toString(d);
  }

  private static long fieldDiscriminant(long m) {
    long radicand = Primes.squarefreePart(Math.negateExact(m));
    return radicand % 4 == 3 ? -radicand : Math.multiplyExact(-4, radicand);
  }

  private static String whyNot(long d, long field) {
    int residue = Math.floorMod(d, 4);
    if (residue > 1) {
      return d
          + " is no discriminant, since it is "
          + residue
          + " mod 4; Q(√"
          + d
          + ") has D = "
          + field
          + ".";
    }
    return d
        + " is not fundamental: it is "
        + Integers.floorSqrt(d / field)
        + "²·("
        + field
        + "), and its field has D = "
        + field
        + ".";
  }
}
