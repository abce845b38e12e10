package io.github.chisum.engine.rows;

import io.github.chisum.arithmetic.Integers;
import io.github.chisum.arithmetic.Primes;
import io.github.chisum.arithmetic.Range;
import java.util.BitSet;

/** Counts the members of a family in a range, by other means than the sieves that list them. */
public final class FamilyCount {
  /** The values of N that Atkin's sieve takes at once, at a bit for every fourth. */
  private static final long SEGMENT = 1 << 25;

  private FamilyCount() {}

  public static long of(Family family, Range range) {
    if (family.isAll()) {
      return Fundamentals.count(range);
    }
    if (!family.primes()) {
      return byMoebius(family, range);
    }
    long count = range.contains(3) && family.isCandidate(3) ? 1 : 0;
    int[] primes = Primes.upTo((int) Integers.floorSqrt(range.to()));
    for (long from = range.from(); from <= range.to(); from += SEGMENT) {
      count += byAtkin(family, from, Math.min(range.to(), from + SEGMENT - 1), primes);
    }
    return count;
  }

  /** Adds up μ(m) times the number of candidates that m² divides, over the odd m. */
  private static long byMoebius(Family family, Range range) {
    byte[] mu = Fundamentals.moebius((int) Integers.floorSqrt(range.to()));
    long count = 0;
    for (int m = 1; m < mu.length; m += 2) {
      long square = (long) m * m;
      long first = Integers.ceilDiv(range.from(), square);
      long multiples = mu[m] == 0 ? 0 : range.to() / square - first + 1;
      for (int i = 0; i < Math.min(multiples, family.period()); i++) {
        if (family.isCandidate((first + i) * square)) {
          count += mu[m] * Integers.ceilDiv(multiples - i, family.period());
        }
      }
    }
    return count;
  }

  /**
   * A squarefree N ≡ 7 mod 12 is prime just if it is 3x² + y² in an odd number of ways with x, y
   * above 0. For N ≡ 11 mod 12 the same is true of 3x² − y² with x above y (Atkin and Bernstein,
   * <cite>Prime sieves using binary quadratic forms</cite>).
   */
  private static long byAtkin(Family family, long from, long to, int[] primes) {
    long origin = from & -4;
    long[] bits = new long[(int) ((to - origin) >> 8) + 1];
    for (long x = 1; 2 * x * x <= to; x++) {
      long base = 3 * x * x;
      if (x % 2 == 1 && base <= to) {
        long least = rootAbove(from - base);
        for (long y = least + (least & 1); base + y * y <= to; y += 2) {
          flip(bits, base + y * y - origin, y);
        }
      }
      if (base > from) {
        long least = rootAbove(base - to);
        for (long y = least + (~(least + x) & 1); y < x && base - y * y >= from; y += 2) {
          flip(bits, base - y * y - origin, y);
        }
      }
    }
    for (int i = 2; i < primes.length; i++) {
      long square = (long) primes[i] * primes[i];
      for (long n = (Integers.ceilDiv(from, square) | 3) * square; n <= to; n += 4 * square) {
        bits[(int) ((n - origin) >> 8)] &= ~(1L << ((n - origin) >> 2));
      }
    }
    return BitSet.valueOf(bits).stream()
        .filter(i -> family.isCandidate(origin + 4L * i + 3))
        .count();
  }

  /** Returns the least y above 0 whose square is at least the value. */
  private static long rootAbove(long value) {
    return value <= 1 ? 1 : Integers.floorSqrt(value - 1) + 1;
  }

  /** Where 3 divides y it divides N too, and such an N is left out. */
  private static void flip(long[] bits, long offset, long y) {
    bits[(int) (offset >> 8)] ^= (y % 3 == 0 ? 0L : 1L) << (offset >> 2);
  }
}
