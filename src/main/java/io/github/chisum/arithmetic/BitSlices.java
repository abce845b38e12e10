package io.github.chisum.arithmetic;

import io.github.chisum.Internal;

/** The hot loop that copies bits out of a table. This is the scalar version. */
@Internal
public interface BitSlices {
  /** The words beyond the wanted ones that a slice may read and write, in both arrays. */
  int SPARE_WORDS = 8;

  /** Copies count words of a table, which start at any bit, to the words from an offset on. */
  default void slice(long[] table, int bit, long[] words, int offset, int count) {
    int from = bit >> 6;
    for (int i = 0; i < count; i++) {
      words[offset + i] = (table[from + i] >>> bit) | (table[from + i + 1] << 1 << ~bit);
    }
  }
}
