package io.github.chisum.arithmetic;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Primes and factors. Every prime is proved, by trial division or by a test that is known to be
 * exact for all longs.
 */
public final class Primes {
  /** Has a bit for each prime below 64. A query may test the same p in millions of rows. */
  private static final long SMALL = 0x28208A20A08A28ACL;

  private Primes() {}

  /** Returns the primes up to the limit, ascending. */
  public static int[] upTo(int limit) {
    boolean[] composite = new boolean[Math.max(limit, 1) + 1];
    for (long p = 2; p * p <= limit; p++) {
      if (!composite[(int) p]) {
        for (long multiple = p * p; multiple <= limit; multiple += p) {
          composite[(int) multiple] = true;
        }
      }
    }
    return IntStream.rangeClosed(2, limit).filter(n -> !composite[n]).toArray();
  }

  /** Returns the distinct primes that divide n ≥ 1, ascending, in about n^(1/4) steps at most. */
  public static long[] dividing(long n) {
    requirePositive(n);
    long[] primes = Factoring.of(n);
    int count = 0;
    for (int i = 0; i < primes.length; i++) {
      if (count == 0 || primes[count - 1] != primes[i]) {
        primes[count++] = primes[i];
      }
    }
    return count == primes.length ? primes : Arrays.copyOf(primes, count);
  }

  /** Tells whether n is prime. */
  public static boolean isPrime(long n) {
    return n < Long.SIZE ? n > 1 && (SMALL >> n & 1) == 1 : Factoring.of(n).length == 1;
  }

  /** Returns n ≥ 1 divided by its greatest square divisor. */
  public static long squarefreePart(long n) {
    requirePositive(n);
    long part = 1;
    for (long p : Factoring.of(n)) {
      part = part % p == 0 ? part / p : part * p;
    }
    return part;
  }

  private static void requirePositive(long n) {
    if (n < 1) {
      throw new BadInputException("Only a positive number can be factored, not " + n + ".");
    }
  }
}
