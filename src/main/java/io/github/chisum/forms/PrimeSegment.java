package io.github.chisum.forms;

import io.github.chisum.arithmetic.Kronecker;
import java.math.BigInteger;
import java.util.Arrays;

/**
 * The odd primes of one short range, by the sieve of Eratosthenes, with χ at each. One thread uses
 * it for one range after another.
 */
final class PrimeSegment {
  /** The most numbers of a range. Their odd half, at a byte each, stays in the second cache. */
  static final int WIDTH = 1 << 18;

  /** Fewer than a fifth of the odd numbers of any such range are prime. */
  final long[] primes = new long[WIDTH / 10];

  final byte[] chi = new byte[primes.length];
  int size;

  private final byte[] composite = new byte[WIDTH / 2];
  private final long high;
  private final long low;

  /** Prepares for the discriminant −n, with n below 2^120. */
  PrimeSegment(BigInteger n) {
    high = n.shiftRight(60).longValueExact();
    low = n.longValue() & ((1L << 60) - 1);
  }

  /**
   * Takes the range from an odd number above 1 to a number below 2^43.
   *
   * @param sieving the primes up to the root of its end, at least
   */
  void fill(long from, long to, int[] sieving) {
    int length = (int) ((to - from) / 2) + 1;
    Arrays.fill(composite, 0, length, (byte) 0);
    for (int i = 1; i < sieving.length && (long) sieving[i] * sieving[i] <= to; i++) {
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
    for (int i = 0; i < size; i++) {
      chi[i] = (byte) Kronecker.symbol(-remainder(primes[i]), primes[i]);
    }
  }

  /** Returns N mod p. Each step brings in 20 more bits, so it stays below 2^63. */
  private long remainder(long p) {
    long rest = high % p;
    for (int shift = 40; shift >= 0; shift -= 20) {
      rest = (rest << 20 | (low >> shift & 0xF_FFFF)) % p;
    }
    return rest;
  }
}
