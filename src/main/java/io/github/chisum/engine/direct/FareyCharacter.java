package io.github.chisum.engine.direct;

import io.github.chisum.arithmetic.Integers;
import io.github.chisum.arithmetic.Kronecker;
import io.github.chisum.arithmetic.Primes;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;

/**
 * The character of a large prime N ≡ 3 mod 4, made from its first N^(2/3) values or so.
 *
 * <p>By Dirichlet's approximation theorem, every x has a fraction k/m with m ≤ M and |mx − kN| ≤
 * N/(M + 1). Then χ(x) = χ(m)·χ(mx − kN). So on either side of kN/m, χ reads every m-th entry of a
 * table that stays in the cache. That is many times as fast as marking the squares mod N, which
 * jumps all over the result.
 */
final class FareyCharacter {
  private static final VarHandle LONGS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

  /** For each composite y, a prime that divides it and the quotient. Both are 0 for a prime. */
  private int[] factors = {};

  private int[] quotients = {};

  /** At y − 1 is 1 if χ(y) = −1, and otherwise 0. Entries beyond the reach are never used. */
  private byte[] small = {};

  /** Bit i of the byte at g·m + r is the entry of {@link #small} at (8g + i)·m + r. */
  private byte[] packed = {};

  private long n;
  private int order;
  private int reach;

  /** Starts on a prime. */
  void set(long prime) {
    n = prime;
    order = (int) Math.cbrt((double) prime);
    reach = (int) (prime / (order + 1));
    if (factors.length <= reach) {
      factorUpTo(reach + reach / 8);
    }
    // Whole words are read, so both tables go on for 64 steps of m beyond the reach.
    int length = reach + (Long.SIZE + 1) * order + Long.BYTES;
    if (small.length < length) {
      small = new byte[length + length / 8];
      packed = new byte[small.length / 4];
    }
    for (int y = 2; y <= reach; y++) {
      small[y - 1] =
          (byte)
              (factors[y] == 0
                  ? Kronecker.symbol(-prime, y) >>> 31
                  : small[factors[y] - 1] ^ small[quotients[y] - 1]);
    }
  }

  private void factorUpTo(int limit) {
    factors = new int[limit + 1];
    quotients = new int[limit + 1];
    for (int p : Primes.upTo((int) Integers.floorSqrt(limit))) {
      for (int quotient = p; quotient <= limit / p; quotient++) {
        factors[p * quotient] = p;
        quotients[p * quotient] = quotient;
      }
    }
  }

  /**
   * Sets the bits where χ is −1 in some words of x, and clears the others. They are right up to
   * N/2.
   */
  void get(long fromWord, int count, long[] minus) {
    Arrays.fill(minus, 0, count, 0);
    for (int m = 1; m <= order; m++) {
      pack(m);
      for (int k = 0; 2 * k <= m; k++) {
        if (Integers.gcd(k, m) == 1) {
          long below = k * n / m;
          int rest = (int) (k * n - below * m);
          addSide(m, m - rest, below + 1 - 64 * fromWord, 1, minus, count);
          if (k > 0) {
            addSide(m, rest, below - 64 * fromWord, -1, minus, count);
          }
        }
      }
    }
  }

  /** A store may pass the end of its group. The next group overwrites those bytes. */
  private void pack(int m) {
    for (int group = 0; group * 8 * m < reach; group++) {
      for (int r = 0; r < m; r += Long.BYTES) {
        long bytes = 0;
        for (int i = 0; i < Byte.SIZE; i++) {
          bytes |= (long) LONGS.get(small, (8 * group + i) * m + r) << i;
        }
        LONGS.set(packed, group * m + r, bytes);
      }
    }
  }

  /**
   * Adds the x on one side of a fraction. Neighbouring fractions overlap, and set the same bits
   * there.
   *
   * @param first the value of |mx − kN| at the nearest x
   * @param place the bit of that x in the result, which may lie outside it
   * @param direction 1 to the right of the fraction, and −1 to its left, where χ(−1) = −1 comes in
   */
  private void addSide(int m, int first, long place, int direction, long[] minus, int count) {
    long flip = (small[m - 1] == 1) == (direction > 0) ? -1 : 0;
    int length = (reach - first) / m + 1;
    for (int done = 0, at = first - 1; done < length; done += Long.SIZE) {
      long word = 0;
      for (int i = 0; i < Long.SIZE; i += Byte.SIZE, at += m) {
        word |= (packed[at] & 0xFFL) << i;
      }
      word = (word ^ flip) & (-1L >>> Math.max(0, done + Long.SIZE - length));
      if (direction > 0) {
        addWord(word, place + done, minus, count);
      } else {
        addWord(Long.reverse(word), place - done - (Long.SIZE - 1), minus, count);
      }
    }
  }

  private static void addWord(long word, long place, long[] minus, int count) {
    long index = place >> 6;
    if (index >= 0 && index < count) {
      minus[(int) index] |= word << place;
    }
    if (index >= -1 && index < count - 1) {
      minus[(int) index + 1] |= word >>> 1 >>> ~place;
    }
  }
}
