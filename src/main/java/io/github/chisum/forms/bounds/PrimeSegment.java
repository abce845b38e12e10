package io.github.chisum.forms.bounds;

import io.github.chisum.arithmetic.Int128;
import io.github.chisum.arithmetic.Kronecker;
import java.math.BigInteger;

/**
 * The odd primes of one short range, by the sieve of Eratosthenes, with χ at each. One thread uses
 * it for one range after another.
 */
public final class PrimeSegment {
  /** The most numbers of a range. Their odd half, at a byte each, stays in the second cache. */
  public static final int WIDTH = 1 << 18;

  /**
   * The odd primes that are not sieved one by one, and the period of their multiples among the odd
   * numbers.
   */
  private static final int[] LEAST = {3, 5, 7, 11, 13};

  private static final int PERIOD = 3 * 5 * 7 * 11 * 13;

  /**
   * At i is 1 if one of those primes divides 2i + 1. It runs on past its period for a whole range.
   */
  private static final byte[] MULTIPLES = new byte[PERIOD + WIDTH / 2];

  static {
    for (int p : LEAST) {
      for (int i = p / 2; i < MULTIPLES.length; i += p) {
        MULTIPLES[i] = 1;
      }
    }
  }

  public final long[] primes;
  public final byte[] chi;
  public int size;

  private final byte[] composite;
  private final JacobiLanes lanes = new JacobiLanes();
  private final BigInteger n;

  // N is top·2^shift + low, with a shift of 30 or 60.
  private final int shift;
  private final long top;
  private final long low;

  /**
   * Prepares for the discriminant −n, with n below 2^120, and for ranges of up to the given width.
   */
  public PrimeSegment(BigInteger n, int width) {
    this.n = n;
    composite = new byte[width / 2 + 1];
    // By the theorem of Brun and Titchmarsh, a range of width w has at most 2w/ln w primes.
    primes = new long[(int) (2 * width / Math.log(width + 2)) + 2];
    chi = new byte[primes.length];
    shift = n.bitLength() <= 93 ? 30 : 60;
    top = n.shiftRight(shift).longValueExact();
    low = n.longValue() & ((1L << shift) - 1);
  }

  /**
   * Takes the range from an odd number above 1 to another number.
   *
   * @param sieving the primes up to the root of its end, at least
   */
  public void fill(long from, long to, int[] sieving) {
    int length = (int) ((to - from) / 2) + 1;
    System.arraycopy(MULTIPLES, (int) (from / 2 % PERIOD), composite, 0, length);
    for (int p : LEAST) {
      if (from <= p && p <= to) {
        composite[(int) (p - from) / 2] = 0;
      }
    }
    for (int i = 1 + LEAST.length;
        i < sieving.length && (long) sieving[i] * sieving[i] <= to;
        i++) {
      int p = sieving[i];
      for (int at = (int) (((Math.max(p, (from + p - 1) / p) | 1) * p - from) / 2);
          at < length;
          at += p) {
        composite[at] = 1;
      }
    }
    int count = 0;
    for (int at = 0; at < length; at++) {
      primes[count] = from + 2L * at;
      count += 1 - composite[at];
    }
    size = count;
    if (to > Integer.MAX_VALUE) {
      Int128 wide = Int128.of(n);
      for (int i = 0; i < size; i++) {
        chi[i] = (byte) Kronecker.symbol(-wide.mod(primes[i]), primes[i]);
      }
      return;
    }
    for (int start = 0; start < size; start += JacobiLanes.SIZE) {
      int used = Math.min(JacobiLanes.SIZE, size - start);
      for (int i = 0; i < used; i++) {
        long p = primes[start + i];
        long rest = shift == 30 ? top % p : (top % p << 30 | low >> 30) % p;
        rest = (rest << 30 | (low & ((1 << 30) - 1))) % p;
        lanes.a[i] = (int) (rest == 0 ? 0 : p - rest);
        lanes.n[i] = (int) p;
      }
      lanes.solve(used, chi, start);
    }
  }
}
