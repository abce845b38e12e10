package io.github.chisum.engine.checks;

import io.github.chisum.CheckFailedException;
import io.github.chisum.arithmetic.Discriminant;
import io.github.chisum.arithmetic.Kronecker;
import io.github.chisum.arithmetic.Order;
import io.github.chisum.arithmetic.Primes;
import io.github.chisum.engine.rows.Rows;
import io.github.chisum.engine.series.Series;
import io.github.chisum.forms.bounds.ClassNumberBound;
import java.math.BigInteger;
import java.util.Arrays;

/**
 * Compares a class number with a short Euler product, which it takes from tables of its own. A
 * wrong symbol or bound can let a proper subgroup pass for the class group. The group law often
 * misses that, and it passes every multiple of h. Such errors are a factor of 2 or more, and so
 * they show here.
 */
public final class SizeCheck {
  /** The primes up to 127, in products that are small enough to tabulate. */
  private static final int[] MODULI = {
    8 * 3 * 5 * 7,
    11 * 13 * 17,
    19 * 23,
    29 * 31,
    37 * 41,
    43 * 47,
    53 * 59,
    61 * 67,
    71 * 73,
    79 * 83,
    89 * 97,
    101 * 103,
    107 * 109,
    113 * 127
  };

  /** For each modulus and each residue of N, the product of 1 − χ(p)/p over its primes. */
  private static final float[][] FACTORS =
      Arrays.stream(MODULI).mapToObj(SizeCheck::factors).toArray(float[][]::new);

  /** 2^64 over each modulus, rounded down. A product with it is quicker than a division. */
  private static final long[] RECIPROCALS =
      Arrays.stream(MODULI).mapToLong(modulus -> Long.divideUnsigned(-1, modulus)).toArray();

  private SizeCheck() {}

  private static float[] factors(int modulus) {
    float[] factors = new float[modulus];
    Arrays.fill(factors, 1);
    for (long p : Primes.dividing(modulus)) {
      for (int n = 0; n < modulus; n++) {
        factors[n] *= 1 - (float) Kronecker.symbol(-n, p) / (float) p;
      }
    }
    return factors;
  }

  /**
   * Accepts an h near the Euler product, and settles any other by a method that counts no subgroup
   * and shares no table with one that does.
   *
   * @param n the N of the field whose class number h is
   * @param row the N to name in a failure, which differs from n for a companion
   * @param name what to call h in a failure
   * @throws CheckFailedException if h is wrong
   */
  public static void check(long n, long h, long row, String name) {
    if (!isUsual(n, h)) {
      settle(n, h, row, name);
    }
  }

  /**
   * Tests an h past 10^18, where nothing can settle it. If it is not near the short product, it
   * must be near that over the primes below 2^22, with χ by Euler's criterion. The primes beyond
   * those change the product by about a part in 10^4.
   *
   * @throws CheckFailedException if it is near neither
   */
  public static void check(BigInteger n, long h) {
    double scaled = Math.PI * (double) h / Math.sqrt(n.doubleValue());
    double ratio = scaled;
    for (int i = 0; i < MODULI.length; i++) {
      ratio *= FACTORS[i][n.mod(BigInteger.valueOf(MODULI[i])).intValue()];
    }
    if (!isNear(ratio)
        && !isNear(
            Arrays.stream(Primes.upTo(1 << 22))
                .mapToDouble(p -> 1 - (double) chiByEuler(n.negate(), p) / p)
                .reduce(scaled, (x, y) -> x * y))) {
      throw new CheckFailedException(
          "D = -" + n + ": h = " + h + " is far from the Euler product.");
    }
  }

  /** Returns χ(p) without reciprocity. */
  public static int chiByEuler(BigInteger d, long p) {
    long power = d.modPow(BigInteger.valueOf(p / 2), BigInteger.valueOf(p)).longValue();
    return p == 2 ? Rows.chi2(-d.longValue()) : (int) ((power + 1) % p - 1);
  }

  /** Either method takes about √N steps. */
  static void settle(long n, long h, long row, String name) {
    if (n <= Discriminant.LIMIT) {
      long bySeries = Series.sums(new Discriminant(-n), 1).h();
      if (h != bySeries) {
        throw new CheckFailedException(
            row, name + " = " + h + ", but the series method gives " + bySeries);
      }
    } else {
      requireWithinCount(n, h, row, name);
    }
  }

  /**
   * The count is at least the true h and below twice it, so no other divisor or multiple fits it.
   */
  static void requireWithinCount(long n, long h, long row, String name) {
    long count = ClassNumberBound.exactSum(n);
    if (h > count || 2 * h <= count) {
      throw new CheckFailedException(
          row,
          name
              + " = "
              + h
              + ", but a count of forms puts it above "
              + count / 2
              + " and at most "
              + count);
    }
  }

  /** The other primes change the product by about 4%, so this allows some nine times that. */
  static boolean isUsual(long n, long h) {
    float product = 1;
    for (int i = 0; i < MODULI.length; i++) {
      // The quotient is right, or too small by 1.
      int residue = (int) (n - Math.multiplyHigh(n, RECIPROCALS[i]) * MODULI[i]);
      product *= FACTORS[i][residue < MODULI[i] ? residue : residue - MODULI[i]];
    }
    return isNear(product * Math.PI * (double) h / (Order.halfUnits(n) * Math.sqrt((double) n)));
  }

  private static boolean isNear(double ratio) {
    return ratio > 0.7 && ratio < 1.4;
  }
}
