package io.github.chisum.arithmetic;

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
