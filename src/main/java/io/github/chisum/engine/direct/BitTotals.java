package io.github.chisum.engine.direct;

import static io.github.chisum.engine.direct.DirectLoops.WORDS;

import java.util.Arrays;

/**
 * Counts and adds up the x whose bits are set, where x is 64 times its word plus its place in the
 * word.
 */
final class BitTotals {
  private final DirectLoops loops;
  private long count;
  private long sum;

  BitTotals(DirectLoops loops) {
    this.loops = loops;
  }

  long count() {
    return count;
  }

  long sum() {
    return sum;
  }

  /**
   * Adds the first words of an array of {@link CharacterBits#RUN} words, and overwrites the array.
   */
  void add(long from, long[] words, int length) {
    int bits = 0;
    int running = 0; // It counts word i (length − i) times, and stays below 2^26.
    for (int i = 0; i < length; i++) {
      bits += Long.bitCount(words[i]);
      running += bits;
    }
    count += bits;
    sum += 64 * ((from + length) * bits - running);
    int weight = 1;
    int left = length;
    for (; left > WORDS; weight *= 2) {
      int half = (left + 2 * WORDS - 1) / (2 * WORDS) * WORDS;
      Arrays.fill(words, left, 2 * half, 0);
      sum += (long) weight * places(words, half, half + loops.halve(words, half));
      left = half;
    }
    sum += (long) weight * places(words, 0, left);
  }

  /** Adds up the places of the set bits, one binary digit of a place at a time. */
  private static long places(long[] words, int from, int to) {
    int total = 0;
    for (int i = from; i < to; i++) {
      long word = words[i];
      total +=
          Long.bitCount(word & 0xAAAA_AAAA_AAAA_AAAAL)
              + 2 * Long.bitCount(word & 0xCCCC_CCCC_CCCC_CCCCL)
              + 4 * Long.bitCount(word & 0xF0F0_F0F0_F0F0_F0F0L)
              + 8 * Long.bitCount(word & 0xFF00_FF00_FF00_FF00L)
              + 16 * Long.bitCount(word & 0xFFFF_0000_FFFF_0000L)
              + 32 * Long.bitCount(word & 0xFFFF_FFFF_0000_0000L);
    }
    return total;
  }
}
