package io.github.chisum.arithmetic;

import java.util.Arrays;

/**
 * Factors of any positive long: trial division by small primes, and then Pollard's rho. Primes are
 * proved by the strong test to the first twelve prime bases, which no composite below 3·10^23
 * passes (Sorenson and Webster, <cite>Strong pseudoprimes to twelve prime bases</cite>).
 */
final class Factoring {
  private static final int TRIAL_LIMIT = 1 << 12;
  private static final int[] PRIMES = Primes.upTo(TRIAL_LIMIT);

  // Times the inverse of an odd p mod 2^64, a multiple of p gives its quotient, and any other n
  // something greater than all quotients.
  private static final long[] INVERSES =
      Arrays.stream(PRIMES).mapToLong(Factoring::inverse).toArray();
  private static final long[] QUOTIENTS =
      Arrays.stream(PRIMES).mapToLong(p -> Long.MAX_VALUE / p).toArray();

  private final long n;
  private final long inverse;

  private Factoring(long odd) {
    n = odd;
    inverse = inverse(odd);
  }

  /** Returns the primes of n ≥ 1, ascending, each as often as it divides n. */
  static long[] of(long n) {
    int count = Long.numberOfTrailingZeros(n);
    long rest = n >> count;
    // An odd part below 2^k has fewer than 2k/3 prime factors.
    long[] primes = new long[count + (64 - Long.numberOfLeadingZeros(rest)) * 2 / 3];
    Arrays.fill(primes, 0, count, 2);
    for (int i = 1; i < PRIMES.length && (long) PRIMES[i] * PRIMES[i] <= rest; i++) {
      while (rest * INVERSES[i] + Long.MIN_VALUE <= QUOTIENTS[i] + Long.MIN_VALUE) {
        primes[count++] = PRIMES[i];
        rest *= INVERSES[i];
      }
    }
    int small = count;
    count = rest == 1 ? count : split(rest, primes, count);
    Arrays.sort(primes, small, count);
    return Arrays.copyOf(primes, count);
  }

  /** Appends the primes of what trial division has left, and returns the new count. */
  private static int split(long n, long[] primes, int count) {
    if (n < TRIAL_LIMIT * TRIAL_LIMIT || new Factoring(n).isPrime()) {
      primes[count] = n;
      return count + 1;
    }
    long root = Integers.floorSqrt(n);
    long factor = root * root == n ? root : n;
    for (long shift = 1; factor == n; shift++) {
      factor = new Factoring(n).rho(shift);
    }
    return split(n / factor, primes, split(factor, primes, count));
  }

  /** Newton's step doubles the number of right bits, and an odd x is its own inverse mod 8. */
  private static long inverse(long x) {
    long inverse = x;
    for (int i = 0; i < 5; i++) {
      inverse *= 2 - x * inverse;
    }
    return inverse;
  }

  /**
   * Montgomery's product ab/2^64 mod n. The low words of ab and of the multiple of n are equal, and
   * the high words differ by less than n.
   */
  private long times(long a, long b) {
    long difference = Math.multiplyHigh(a, b) - Math.multiplyHigh(a * b * inverse, n);
    return difference + ((difference >> 63) & n);
  }

  private long plus(long a, long b) {
    long sum = a - n + b;
    return sum + ((sum >> 63) & n);
  }

  private boolean isPrime() {
    long one = Long.remainderUnsigned(-n, n);
    int twos = Long.numberOfTrailingZeros(n - 1);
    long base = one;
    for (int p = 2, i = 0; i < 12; p++) {
      base = plus(base, one);
      if (p == PRIMES[i]) {
        i++;
        long x = power(base, (n - 1) >> twos);
        boolean passes = x == one;
        for (int k = 0; k < twos && !passes; k++, x = times(x, x)) {
          passes = x == n - one;
        }
        if (!passes) {
          return false;
        }
      }
    }
    return true;
  }

  private long power(long base, long exponent) {
    long x = base;
    for (long bit = Long.highestOneBit(exponent) >> 1; bit > 0; bit >>= 1) {
      x = times(x, x);
      x = (exponent & bit) == 0 ? x : times(x, base);
    }
    return x;
  }

  /**
   * Returns a factor above 1, which may be n, by Brent's cycle search on x² + shift. One gcd serves
   * 64 steps.
   */
  private long rho(long shift) {
    long fixed = 2;
    long x = 2;
    for (long steps = 0; ; steps += 64) {
      fixed = Long.bitCount(steps) == 1 ? x : fixed;
      long start = x;
      long product = 1;
      for (int i = 0; i < 64; i++) {
        x = plus(times(x, x), shift);
        product = times(product, Math.abs(x - fixed));
      }
      if (Integers.gcd(n, product) > 1) {
        long factor = 1;
        while (factor == 1) {
          start = plus(times(start, start), shift);
          factor = Integers.gcd(n, Math.abs(start - fixed));
        }
        return factor;
      }
    }
  }
}
