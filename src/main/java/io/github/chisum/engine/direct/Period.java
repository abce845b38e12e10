package io.github.chisum.engine.direct;

import static io.github.chisum.engine.direct.CharacterBits.RUN;
import static io.github.chisum.engine.direct.DirectLoops.WORDS;

import io.github.chisum.Internal;
import io.github.chisum.arithmetic.Discriminant;
import java.util.Arrays;

/**
 * One pass over the period of χ, which takes every x and uses no symmetry.
 *
 * <p>For a composite N it counts and adds up the x with χ(x) = −1, 64 at a time, and takes them
 * twice from those of the x prime to N. A prime N needs no table: χ = 2·[x is a square] − 1, so one
 * pass over the squares gives every sum.
 */
@Internal
public final class Period {
  private final DirectLoops loops;
  private final CharacterBits chi;
  private final long[] words = new long[RUN];

  // Of the x so far with χ(x) = −1: how many, their sum, and the last word of them.
  private long count;
  private long sum;
  private long lastWord;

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
    count = 0;
    sum = 0;
    long word = 0;
    for (int k = 0; k <= ends.length; k++) {
      long end = k < ends.length ? ends[k] : n;
      while (word <= end / 64) {
        int length = (int) Math.min(RUN, end / 64 + 1 - word);
        chi.get(word, length, words);
        if (word + length > n / 64) {
          words[length - 1] &= (1L << n) - 1;
        }
        addRun(word, length);
        word += length;
      }
      if (k < ends.length) {
        s[k] = -2 * (count - Long.bitCount(lastWord >>> end >>> 1));
      }
    }
    return addUnits(n, factors, ends, s) - 2 * sum;
  }

  /** An x is 64 times its word, plus its place in the word. */
  private void addRun(long from, int length) {
    int bits = 0;
    int running = 0; // It counts word i (length − i) times, and stays below 2^26.
    for (int i = 0; i < length; i++) {
      bits += Long.bitCount(words[i]);
      running += bits;
    }
    count += bits;
    lastWord = words[length - 1];
    sum += 64 * ((from + length) * bits - running);
    int weight = 1;
    int left = length;
    for (; left > WORDS; weight *= 2) {
      int half = (left + 2 * WORDS - 1) / (2 * WORDS) * WORDS;
      Arrays.fill(words, left, 2 * half, 0);
      sum += (long) weight * places(half, half + loops.halve(words, half));
      left = half;
    }
    sum += (long) weight * places(0, left);
  }

  /** Adds up the places of the set bits, one binary digit of a place at a time. */
  private long places(int from, int to) {
    int total = 0;
    for (int i = from; i < to; i++) {
      long word = words[i];
      total +=
          Long.bitCount(word & 0xAAAA_AAAA_AAAA_AAAAL)
              + 2 * Long.bitCount(word & 0xCCCC_CCCC_CCCC_CCCCL)
              + 4 * Long.bitCount(word & 0xF0F0_F0F0_F0F0_F0F0L)
              + 8 * Long.bitCount(word & 0xFF00_FF00_FF00_FF00L)
              + 16 * Long.bitCount(word & 0xFFFF_0000_FFFF_0000L)
              + 32 * Long.bitCount(word >>> 32);
    }
    return total;
  }

  /**
   * Adds to s[k] the number of x prime to N up to ends[k], and returns their sum up to N, both by
   * inclusion and exclusion.
   */
  private static long addUnits(long n, long[] factors, long[] ends, long[] s) {
    long total = 0;
    for (int subset = 0; subset < 1 << factors.length; subset++) {
      long divisor = 1;
      for (int i = 0; i < factors.length; i++) {
        if (((subset >> i) & 1) == 1) {
          divisor *= factors[i] % 2 == 0 ? 2 : Math.abs(factors[i]);
        }
      }
      long mu = 1 - 2L * (Integer.bitCount(subset) & 1);
      for (int k = 0; k < ends.length; k++) {
        s[k] += mu * (ends[k] / divisor);
      }
      total += mu * ((n * (n / divisor + 1)) >>> 1);
    }
    return total;
  }
}
