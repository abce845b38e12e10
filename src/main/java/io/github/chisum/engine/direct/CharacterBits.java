package io.github.chisum.engine.direct;

import java.util.Arrays;

/**
 * The character of a field, 64 values of x a word, with a bit set where it is −1. That is where an
 * odd number of its prime characters are −1, and none is 0. The least primes are multiplied once,
 * into a table that repeats, and the others into each run of words.
 */
public final class CharacterBits {
  /** The most words of a run: with the tables that they come from, they fill the first cache. */
  static final int RUN = 1024;

  /** Up to 10^16, N has no more primes. */
  private static final int MOST = 13;

  private final DirectLoops loops;

  /** The greatest prime comes first, so that only one of these ever grows large. */
  private final PrimeCharacter[] primes = new PrimeCharacter[MOST];

  // The product of the least primes' characters: where it is −1, and where it is not 0.
  private final long[] signs = new long[2 * RUN];
  private final long[] units = new long[2 * RUN];
  private int period;
  private int others;

  public CharacterBits(DirectLoops loops) {
    this.loops = loops;
    Arrays.setAll(primes, i -> new PrimeCharacter());
  }

  /** Starts on the product of these prime discriminants, which ascend by their primes. */
  public void set(long[] factors, int longestRun) {
    signs[0] = -(factors.length & 1); // Each factor flips where it is 1, and not where it is −1.
    units[0] = -1;
    period = 1;
    others = factors.length;
    for (long factor : factors) {
      // As 8 divides 64, the even factor leaves the period in words as it is.
      long product = factor % 2 == 0 ? period : period * Math.abs(factor);
      if (product > RUN) {
        break;
      }
      repeat((int) product);
      period = (int) product;
      PrimeCharacter prime = primes[--others];
      prime.set(factor, padded(period));
      prime.clearMultiples(units, 0, period);
      loops.flip(signs, padded(period), prime.bits(), 0, units, 0);
    }
    repeat(period + longestRun);
    for (int i = 0; i < others; i++) {
      primes[i].set(factors[factors.length - 1 - i], padded(longestRun));
    }
  }

  /** Puts count words, from the given one on, at the start of an array of {@link #RUN} words. */
  void get(long from, int count, long[] words) {
    flip(from, count, words);
    clearMultiples(from, count, words);
  }

  /** Puts those words into an array, and sets the bits of the x prime to N in a second array. */
  public void get(long from, int count, long[] words, long[] nonzero) {
    flip(from, count, words);
    System.arraycopy(units, (int) (from % period), nonzero, 0, count);
    clearMultiples(from, count, nonzero);
    for (int i = 0; i < count; i++) {
      words[i] &= nonzero[i];
    }
  }

  private void flip(long from, int count, long[] words) {
    int phase = (int) (from % period);
    System.arraycopy(signs, phase, words, 0, count);
    for (int i = 0; i < others; i++) {
      loops.flip(words, padded(count), primes[i].bits(), primes[i].start(from), units, phase);
    }
  }

  private void clearMultiples(long from, int count, long[] words) {
    for (int i = 0; i < others; i++) {
      primes[i].clearMultiples(words, from, count);
    }
  }

  private static int padded(int words) {
    return (words + DirectLoops.WORDS - 1) & -DirectLoops.WORDS;
  }

  private void repeat(int length) {
    for (int filled = period; filled < length; filled *= 2) {
      System.arraycopy(signs, 0, signs, filled, Math.min(filled, length - filled));
      System.arraycopy(units, 0, units, filled, Math.min(filled, length - filled));
    }
  }
}
