package io.github.chisum.arithmetic;

import java.math.BigInteger;

/** The Kronecker symbol. */
public final class Kronecker {
  private Kronecker() {}

  /** Returns (a/n), for all 64-bit a and n. For odd n above 0 this is the Jacobi symbol. */
  public static int symbol(long a, long n) {
    if (n == 0) {
      return a == 1 || a == -1 ? 1 : 0;
    }
    if (((a | n) & 1) == 0) {
      return 0;
    }
    int twos = Long.numberOfTrailingZeros(n);
    long odd = Math.abs(n >> twos);
    long flips = (twos & twoIsNonresidue(a)) ^ (a < 0 && n < 0 ? 1 : 0);
    return jacobi(Math.floorMod(a, odd), odd, flips);
  }

  /** Returns (a/n), for an a of any size. */
  public static int symbol(BigInteger a, long n) {
    if (a.bitLength() < Long.SIZE) {
      return symbol(a.longValue(), n);
    } else if (n == 0) {
      return 0;
    }
    int twos = Long.numberOfTrailingZeros(n);
    long odd = Math.abs(n >> twos);
    return (a.signum() < 0 && n < 0 ? -1 : 1)
        * symbol((a.intValue() & 7) + 8, 1L << Math.min(twos, 2 + twos % 2))
        * symbol(a.mod(BigInteger.valueOf(odd)).longValue(), odd);
  }

  /** The binary algorithm, free of branches; the low bit of flips holds the sign so far. */
  private static int jacobi(long a, long n, long flips) {
    while (a != 0) {
      int twos = Long.numberOfTrailingZeros(a);
      a >>= twos;
      long difference = a - n;
      long swap = difference >> 63;
      flips ^= (twos & twoIsNonresidue(n)) ^ ((swap & a & n) >> 1);
      n += difference & swap;
      a = (difference ^ swap) - swap;
    }
    return n == 1 ? 1 - 2 * (int) (flips & 1) : 0;
  }

  /** Has its low bit set when the odd number m is ±3 mod 8. */
  private static long twoIsNonresidue(long m) {
    return (m >> 1) ^ (m >> 2);
  }
}
