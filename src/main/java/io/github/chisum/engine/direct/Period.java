package io.github.chisum.engine.direct;

import static io.github.chisum.engine.direct.CharacterBits.RUN;

import io.github.chisum.arithmetic.Discriminant;
import io.github.chisum.arithmetic.Units;
import java.util.Arrays;

/**
 * One pass over the period of χ, which takes every x and uses no symmetry.
 *
 * <p>For a composite N it counts and adds up the x with χ(x) = −1, 64 at a time, and takes them
 * twice from those of the x prime to N. A prime N needs no table: χ = 2·[x is a square] − 1, so one
 * pass over the squares gives every sum.
 */
public final class Period {
  private final DirectLoops loops;
  private final CharacterBits chi;
  private final long[] words = new long[RUN];

  public Period(DirectLoops loops) {
    this.loops = loops;
    chi = new CharacterBits(loops);
  }

  /**
   * Sets s[k] to Σ χ(x) up to ends[k], for six ascending ends, and returns Σ χ(x)·x up to N ≤ 2^32.
   * That is at most N(N − 1)/2 &lt; 2^63 in size, so arithmetic mod 2^64 gives it exactly.
   */
  public long add(Discriminant d, long[] ends, long[] s) {
    long[] factors = d.primeDiscriminants();
    return factors.length == 1 && d.n() % 2 == 1
        ? bySquares(d.n(), ends, s)
        : byBits(d.n(), factors, ends, s);
  }

  private long bySquares(long p, long[] ends, long[] s) {
    long squares = loops.sumSquares(p, ends, s);
    for (int k = 0; k < ends.length; k++) {
      s[k] = 2 * s[k] - ends[k];
    }
    return 2 * squares - p * (p / 2);
  }

  private long byBits(long n, long[] factors, long[] ends, long[] s) {
    chi.set(factors, (int) Math.min(RUN, n / 64 + 1));
    BitTotals minus = new BitTotals(loops);
    long lastWord = 0;
    long word = 0;
    for (int k = 0; k <= ends.length; k++) {
      long end = k < ends.length ? ends[k] : n;
      while (word <= end / 64) {
        int length = (int) Math.min(RUN, end / 64 + 1 - word);
        chi.get(word, length, words);
        if (word + length > n / 64) {
          words[length - 1] &= (1L << n) - 1;
        }
        lastWord = words[length - 1];
        minus.add(word, words, length);
        word += length;
      }
      if (k < ends.length) {
        s[k] = -2 * (minus.count() - Long.bitCount(lastWord >>> end >>> 1));
      }
    }
    return addUnits(n, factors, ends, s) - 2 * minus.sum();
  }

  /**
   * Adds to s[k] the number of x prime to N up to ends[k], and returns their sum up to N, both by
   * inclusion and exclusion.
   */
  private static long addUnits(long n, long[] factors, long[] ends, long[] s) {
    long[] primes = new long[factors.length];
    Arrays.setAll(primes, i -> factors[i] % 2 == 0 ? 2 : Math.abs(factors[i]));
    for (int k = 0; k < ends.length; k++) {
      s[k] += Units.count(ends[k], primes);
    }
    return Units.sum(n, primes);
  }
}
