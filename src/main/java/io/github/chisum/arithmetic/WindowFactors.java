package io.github.chisum.arithmetic;

import io.github.chisum.Internal;
import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * The odd primes of some squarefree or fundamental N that lie close together, by a sieve over their
 * window.
 */
@Internal
public final class WindowFactors {
  /** Up to 12·2^44, a number has no more odd primes. */
  public static final int MOST = 13;

  /** Factoring one value takes about as long as sieving this many. */
  private static final int STEPS_OF_FACTORING = 500;

  /** No wider window is sieved, for the sake of memory. */
  private static final int WIDEST = 1 << 22;

  private final int[] primes;
  private int[] found = {};
  private byte[] counts = {};

  /** By N less the first: its index plus 1, if it is to be factored. */
  private int[] wanted = {};

  /** Prepares for every N up to the limit. */
  public WindowFactors(long limit) {
    primes = Primes.upTo((int) Integers.floorSqrt(limit));
  }

  /**
   * Sieves for those of the first size values, which ascend, whose index passes a test. A value
   * with at most one odd prime need not pass it.
   */
  public void sieve(long[] n, int size, IntPredicate needed) {
    if (counts.length < size) {
      counts = new byte[n.length];
      found = new int[n.length * MOST];
    }
    Arrays.fill(counts, (byte) 0);
    int[] chosen = IntStream.range(0, size).filter(needed).toArray();
    long span = size == 0 ? 0 : n[size - 1] - n[0] + 1;
    if (span > WIDEST || (long) STEPS_OF_FACTORING * chosen.length < primes.length + span) {
      for (int i : chosen) {
        factor(i, n[i]);
      }
      return;
    }
    int width = (int) span;
    wanted = wanted.length < width ? new int[width] : wanted;
    Arrays.fill(wanted, 0, width, 0);
    for (int i : chosen) {
      wanted[(int) (n[i] - n[0])] = i + 1;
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

  private void factor(int index, long n) {
    for (long p : Primes.dividing(n >> Long.numberOfTrailingZeros(n))) {
      if (p <= n / p) {
        found[index * MOST + counts[index]++] = (int) p;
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
