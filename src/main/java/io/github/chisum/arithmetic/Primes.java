package io.github.chisum.arithmetic;

import java.util.Arrays;
import java.util.stream.IntStream;

/** Primes and factors. Factoring is by trial division, which needs no probable-prime test. */
public final class Primes {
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

  /** Returns the distinct primes that divide n ≥ 1, ascending, in at most √n/3 divisions. */
  public static long[] dividing(long n) {
    requirePositive(n);
    long[] primes = new long[15]; // The product of 16 primes passes 2^63.
    int count = 0;
    long rest = n;
    for (long p = 2, root = Integers.floorSqrt(n); p <= root; p = nextCandidate(p)) {
      if (rest % p == 0) {
        primes[count++] = p;
        while (rest % p == 0) {
          rest /= p;
        }
        root = Integers.floorSqrt(rest);
      }
    }
    if (rest > 1) {
      primes[count++] = rest;
    }
    return Arrays.copyOf(primes, count);
  }

  /** Returns n ≥ 1 divided by its greatest square divisor, in about ∛n divisions. */
  public static long squarefreePart(long n) {
    requirePositive(n);
    long part = 1;
    long rest = n;
    for (long p = 2; p * p <= rest / p; p = nextCandidate(p)) {
      boolean odd = false;
      while (rest % p == 0) {
        rest /= p;
        odd = !odd;
      }
      part *= odd ? p : 1;
    }
    // What remains has at most two prime factors: it is a square or it is squarefree.
    long root = Integers.floorSqrt(rest);
    return root * root == rest ? part : part * rest;
  }

  /** Steps through 2, 3 and the numbers prime to 6. */
  private static long nextCandidate(long p) {
    return p == 2 ? 3 : p % 6 == 1 ? p + 4 : p + 2;
  }

  private static void requirePositive(long n) {
    if (n < 1) {
      throw new BadInputException("Only a positive number can be factored, not " + n + ".");
    }
  }
}
