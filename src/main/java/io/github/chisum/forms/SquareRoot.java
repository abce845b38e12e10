package io.github.chisum.forms;

import io.github.chisum.arithmetic.Kronecker;

/** Square roots mod an odd prime, by Cipolla's method. */
final class SquareRoot {
  private SquareRoot() {}

  /** Returns a root, from 0 to p − 1, of a square mod a prime below 2^30. */
  static long mod(long square, int p) {
    long value = Math.floorMod(square, p);
    if (value == 0) {
      return 0;
    }
    long t = 0;
    while (Kronecker.symbol(t * t - value, p) >= 0) {
      // For about half of the t below p, t² − value is no square.
      if (++t == p) {
        throw new IllegalStateException("No square root of " + value + " mod " + p + " was found.");
      }
    }
    // The root is (t + w)^((p + 1)/2) = x + yw, in the field of p² elements where w² = t² − value.
    long w2 = Math.floorMod(t * t - value, p);
    long x = t;
    long y = 1;
    int exponent = (p + 1) / 2;
    for (int bit = Integer.highestOneBit(exponent) >> 1; bit > 0; bit >>= 1) {
      long real = (x * x + y * y % p * w2) % p;
      long other = 2 * x * y % p;
      x = (exponent & bit) == 0 ? real : (real * t + other * w2) % p;
      y = (exponent & bit) == 0 ? other : (real + other * t) % p;
    }
    return x;
  }
}
