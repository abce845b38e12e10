package io.github.chisum.engine;

import io.github.chisum.arithmetic.Kronecker;
import io.github.chisum.arithmetic.Primes;
import java.util.Arrays;

/**
 * Picks out class numbers that are far from a short Euler product, which it takes from tables of
 * its own. A wrong symbol or bound could let a proper subgroup pass for the class group, and the
 * group law often cannot see that; but its order is then at most half of h.
 */
final class SizeCheck {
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

  /** The other primes change the product by about 4%, so this allows some nine times that. */
  static boolean isUsual(long n, long h) {
    double ratio = Math.PI * (double) h / Math.sqrt((double) n);
    for (int i = 0; i < MODULI.length; i++) {
      ratio *= FACTORS[i][(int) (n % MODULI[i])];
    }
    return ratio > 0.7 && ratio < 1.4;
  }
}
