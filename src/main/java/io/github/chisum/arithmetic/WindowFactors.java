package io.github.chisum.arithmetic;

import io.github.chisum.Internal;
import java.util.Arrays;
import java.util.function.IntPredicate;

/**
 * The odd primes of some squarefree or fundamental N that lie close together, by a sieve over their
 * window.
 */
@Internal
public final class WindowFactors {
  /** Up to 12·2^44, a number has no more odd primes. */
  public static final int MOST = 13;

  private final int[] primes;
  private int[] found = {};
  private byte[] counts = {};

  /** By N less the first: its index plus 1, if it is to be factored. */
  private int[] wanted = {};

  /** Prepares for every N up to the limit. */
  public WindowFactors(long limit) {
    primes = Primes.upTo((int) Integers.floorSqrt(limit));
  }

  /** Sieves for those of the first size values, which ascend, whose index passes a test. */
  public void sieve(long[] n, int size, IntPredicate needed) {
    int width = size == 0 ? 0 : Math.toIntExact(n[size - 1] - n[0] + 1);
    wanted = wanted.length < width ? new int[width] : wanted;
    if (counts.length < size) {
      counts = new byte[n.length];
      found = new int[n.length * MOST];
    }
    Arrays.fill(wanted, 0);
    Arrays.fill(counts, (byte) 0);
    for (int i = 0; i < size; i++) {
      wanted[(int) (n[i] - n[0])] = needed.test(i) ? i + 1 : 0;
    }
    for (int k = 1; k < primes.length; k++) {
      for (int at = Math.floorMod(-n[0], primes[k]); at < width; at += primes[k]) {
        int i = wanted[at] - 1;
        if (i >= 0) {
          found[i * MOST + counts[i]++] = primes[k];
        }
      }
    }
  }

  /**
   * Puts the odd primes of the value n with this index into an array, ascending, and returns how
   * many they are.
   */
  public int oddPrimes(int index, long n, long[] into) {
    long product = 1;
    int count = counts[index];
    for (int i = 0; i < count; i++) {
      into[i] = found[index * MOST + i];
      product *= into[i];
    }
    long odd = n >> Long.numberOfTrailingZeros(n);
    if (product < odd) {
      into[count++] = odd / product;
    }
    return count;
  }
}
