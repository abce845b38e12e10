package io.github.chisum.arithmetic;

/** Exact operations that Java 17's {@link Math} lacks. */
public final class Integers {
  private static final long GREATEST_ROOT = 3_037_000_499L;

  private Integers() {}

  /** Returns ⌊√n⌋, for n ≥ 0. */
  public static long floorSqrt(long n) {
    if (n < 0) {
      throw new BadInputException(n + " has no real square root.");
    }
    long root = Math.min((long) Math.sqrt((double) n), GREATEST_ROOT);
    while (root * root > n) {
      root--;
    }
    while (root < GREATEST_ROOT && (root + 1) * (root + 1) <= n) {
      root++;
    }
    return root;
  }

  /** Returns ⌈a/b⌉, for b above 0. */
  public static long ceilDiv(long a, long b) {
    return Math.floorDiv(a, b) + (a % b == 0 ? 0 : 1);
  }

  /** Returns the greatest power of p that divides n, for n ≥ 1 and p ≥ 2. */
  public static long part(long n, long p) {
    if (n < 1 || p < 2) {
      throw new BadInputException(n + " has no greatest power of " + p + " in it.");
    }
    long power = 1;
    while (n / power % p == 0) {
      power *= p;
    }
    return power;
  }

  /** Returns the greatest common divisor of a ≥ 0 and b ≥ 0. */
  public static long gcd(long a, long b) {
    return b == 0 ? a : gcd(b, a % b);
  }
}
