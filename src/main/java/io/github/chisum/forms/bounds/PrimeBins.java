package io.github.chisum.forms.bounds;

import io.github.chisum.Internal;
import io.github.chisum.arithmetic.Primes;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Primes by their degree: with m bins an octave, the greatest j for which 2^(j/m) ≤ p. A product of
 * primes up to X then has degrees that add up to at most m·log₂ X. Any lower degree keeps that
 * true, so every edge is rounded up.
 */
@Internal
public final class PrimeBins {
  /**
   * From here on π(x) ≤ x/(ln x − 1.1), by P. Dusart, <cite>Estimates of some functions over primes
   * without R.H.</cite>, Theorem 6.9.
   */
  static final int COUNTED = 1 << 16;

  private static final Map<List<Integer>, PrimeBins> MADE = new ConcurrentHashMap<>();

  private final int m;
  private final int[] primes;
  private final int[] degrees;
  private final long[] beyond;

  private PrimeBins(int limit, int m) {
    this.m = m;
    primes = Primes.upTo(limit);
    degrees = new int[primes.length];
    int[] counted = limit < COUNTED ? Primes.upTo(COUNTED) : primes;
    beyond = new long[30 * m];
    long before = 0;
    for (int j = m; j < beyond.length; j++) {
      long last = edge(j + 1, m) - 1;
      int found = Arrays.binarySearch(counted, (int) last);
      long upTo = last <= Math.max(limit, COUNTED) ? Math.abs(found + 1) : mostPrimesUpTo(last);
      Arrays.fill(
          degrees, (int) Math.min(before, primes.length), (int) Math.min(upTo, primes.length), j);
      beyond[j] = Math.max(upTo, primes.length) - Math.max(before, primes.length);
      before = upTo;
    }
  }

  /** Returns the bins that list the primes up to a limit. They are kept, so use few limits. */
  public static PrimeBins of(int limit, int binsAnOctave) {
    return MADE.computeIfAbsent(
        List.of(limit, binsAnOctave), key -> new PrimeBins(limit, binsAnOctave));
  }

  /** Returns an integer that is at least 2^(j/m). The margin is far above the error of pow. */
  static long edge(int j, int m) {
    return j % m == 0 ? 1L << (j / m) : (long) (Math.pow(2, (double) j / m) * (1 + 1e-12)) + 1;
  }

  /** Returns at least π(x), for x from {@link #COUNTED} on. */
  static long mostPrimesUpTo(long x) {
    return (long) ((double) x / (Math.log((double) x) - 1.1)) + 1;
  }

  /** Returns how many primes are listed. */
  public int size() {
    return primes.length;
  }

  public int prime(int index) {
    return primes[index];
  }

  public int degree(int index) {
    return degrees[index];
  }

  /** Returns the index of a prime, or a negative number if it is not listed. */
  public int indexOf(long p) {
    return p > primes[primes.length - 1] ? -1 : Arrays.binarySearch(primes, (int) p);
  }

  /**
   * Returns how many primes that are not listed to count in a bin. Up to any bin these counts add
   * up to at least the true number, which is as if some primes had a lower degree.
   */
  public long unlisted(int degree) {
    return beyond[degree];
  }

  /**
   * Returns at least ⌊m·log₂ X⌋ for X = √(N/3), the greatest first coefficient of a reduced form.
   */
  public int greatestDegree(long n) {
    return greatestDegree((double) n, m);
  }

  static int greatestDegree(double n, int m) {
    return (int) (m * Math.log(n / 3) / Math.log(4) + 1e-9);
  }
}
