package io.github.chisum.engine.direct;

/** The hot loops that this method needs. Those on bits have their scalar version here. */
public interface DirectLoops {
  /** The words of the widest vector. Loops on bits take a multiple of this. */
  int WORDS = 8;

  /**
   * Runs through the squares s of 1 … (p − 1)/2 mod an odd p ≤ 2^32. Sets counts[k] to the number
   * with s ≤ bounds[k], for six ascending bounds below p, and returns Σ s.
   */
  long sumSquares(long p, long[] bounds, long[] counts);

  /**
   * Flips the first count words by the bits of a table from any one bit on, and then keeps only the
   * bits that the mask has from its word maskFrom on.
   */
  default void flip(long[] words, int count, long[] table, int bit, long[] mask, int maskFrom) {
    int low = bit >> 6;
    int high = (bit + 63) >> 6;
    for (int i = 0; i < count; i++) {
      words[i] =
          (words[i] ^ ((table[low + i] >>> bit) | (table[high + i] << -bit))) & mask[maskFrom + i];
    }
  }

  /**
   * Adds up the first 2·half words with a carry-save adder for each of the 64 places. It leaves the
   * carries, which count twice, in the first half words, and returns how many words after those
   * hold the rest of the sum.
   */
  default int halve(long[] words, int half) {
    long ones = 0;
    for (int i = 0; i < half; i++) {
      long odd = words[i] ^ words[half + i];
      words[i] = (words[i] & ~odd) | (ones & odd);
      ones ^= odd;
    }
    words[half] = ones;
    return 1;
  }
}
