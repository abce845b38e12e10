package io.github.chisum.layers.groups;

import io.github.chisum.arithmetic.Integers;
import io.github.chisum.arithmetic.Kronecker;
import io.github.chisum.arithmetic.Primes;
import io.github.chisum.engine.Rows;
import java.util.Arrays;

/**
 * The 4-rank of a class group: ω − 1, less the rank over F₂ of Rédei's matrix. Off its diagonal
 * that has a 1 where (d_j/p_i) = −1, for the prime discriminants d_j of D and their primes p_i.
 * Each row adds up to 0.
 */
final class Redei {
  /** Up to 2^44, N has no more primes. */
  private static final int MOST = 13;

  private final int[] primes;
  private final int[] found = new int[Rows.CAPACITY * MOST];
  private final byte[] counts = new byte[Rows.CAPACITY];
  private final long[] discriminants = new long[MOST];
  private final int[] pivots = new int[MOST];

  /** By N less the batch's first: the row plus 1, if it is to be factored. */
  private short[] wanted = {};

  Redei(long limit) {
    primes = Primes.upTo((int) Integers.floorSqrt(limit));
  }

  /** Tells whether h and ω leave the 2-part open. */
  static boolean isNeeded(Rows rows, int row) {
    return rows.omega[row] > 2 && Integer.numberOfTrailingZeros(rows.h[row]) > rows.omega[row];
  }

  /** Sieves out the odd primes up to √N of the rows that need them. */
  void factor(Rows rows) {
    long from = rows.n[0];
    int width = rows.size == 0 ? 0 : Math.toIntExact(rows.n[rows.size - 1] - from + 1);
    wanted = wanted.length < width ? new short[width] : wanted;
    Arrays.fill(wanted, (short) 0);
    Arrays.fill(counts, (byte) 0);
    for (int row = 0; row < rows.size; row++) {
      wanted[(int) (rows.n[row] - from)] = (short) (isNeeded(rows, row) ? row + 1 : 0);
    }
    for (int i = 1; i < primes.length; i++) {
      for (int at = Math.floorMod(-from, primes[i]); at < width; at += primes[i]) {
        int row = wanted[at] - 1;
        if (row >= 0) {
          found[row * MOST + counts[row]++] = primes[i];
        }
      }
    }
  }

  int fourRank(Rows rows, int row) {
    long n = rows.n[row];
    long rest = n >> Long.numberOfTrailingZeros(n);
    long product = 1;
    int size = 0;
    while (rest > 1) {
      long p = size < counts[row] ? found[row * MOST + size] : rest;
      rest /= p;
      discriminants[size] = p % 4 == 1 ? p : -p;
      product *= discriminants[size++];
    }

    if (n % 2 == 0) {
      discriminants[size++] = -n / product;
    }
    Arrays.fill(pivots, 0);
    int rank = 0;
    for (int i = 0; i < size; i++) {
      long p = discriminants[i] % 2 == 0 ? 2 : Math.abs(discriminants[i]);
      int bits = 0;
      for (int j = 0; j < size; j++) {
        int odd = j == i ? 0 : Kronecker.symbol(discriminants[j], p) >>> 31;
        bits ^= odd << j ^ odd << i;
      }
      while (bits != 0 && pivots[Integer.numberOfTrailingZeros(bits)] != 0) {
        bits ^= pivots[Integer.numberOfTrailingZeros(bits)];
      }
      if (bits != 0) {
        pivots[Integer.numberOfTrailingZeros(bits)] = bits;
        rank++;
      }
    }
    return size - 1 - rank;
  }
}
