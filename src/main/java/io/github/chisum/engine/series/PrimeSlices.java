package io.github.chisum.engine.series;

import io.github.chisum.arithmetic.Primes;
import io.github.chisum.arithmetic.ResidueTable;

/**
 * χ(p) at the odd primes below 2^16, for a stretch of a progression of discriminants. Taking a long
 * slice of each {@link ResidueTable} at once spares most of the waiting for memory.
 */
final class PrimeSlices {
  static final int[] PRIMES = Primes.upTo(ResidueTable.LIMIT);

  private static final int MOST_WORDS = 64;

  /** By word and then by prime: the bits of the lanes where χ(p) = −1, if it is not 0. */
  private final long[][] signs = new long[MOST_WORDS][PRIMES.length];

  /** For each prime, the next lane that it divides. */
  private final int[] multiples = new int[PRIMES.length];

  private final long[] slice = new long[MOST_WORDS];
  private long first;
  private int words;
  private int sliced;

  /** The position in the stretch of the current batch's first discriminant. */
  private int offset;

  /**
   * Returns the step in |d| between the lanes, whose discriminants have one sign and one class mod
   * this.
   */
  static int step(long d) {
    return d % 2 == 0 ? 16 : 4;
  }

  /**
   * Starts a batch at d. No slice reaches beyond last, which is the size of the last discriminant
   * to come.
   */
  void moveTo(long d, long last) {
    long lane = (Math.abs(d) - Math.abs(first)) / step(d);
    if ((d ^ first) >= 0
        && (d - first) % step(d) == 0
        && lane >= offset
        && lane + SeriesLoops.LANES + 64 <= 64L * words) {
      offset = (int) lane;
    } else {
      first = d;
      words =
          (int)
              Math.min(
                  MOST_WORDS, (last - Math.abs(d)) / step(d) / 64 + SeriesLoops.LANES / 64 + 2);
      sliced = 1;
      offset = 0;
    }
  }

  /** Slices the tables of the primes below an index. */
  void require(int end) {
    for (; sliced < end; sliced++) {
      int p = PRIMES[sliced];
      ResidueTable table = ResidueTable.of(sliced);
      int phase = table.phase(Math.abs(first), step(first));
      table.inert(phase, slice, 0, words);
      // The table is for negative discriminants.
      long flip = first > 0 && p % 4 == 3 ? -1 : 0;
      for (int word = 0; word < words; word++) {
        signs[word][sliced] = slice[word] ^ flip;
      }
      multiples[sliced] = phase == 0 ? 0 : p - phase;
    }
  }

  /** Returns the signs of the lanes 64·word and on, for the prime with this index. */
  long signs(int index, int word) {
    int at = (offset >> 6) + word;
    return (signs[at][index] >>> offset) | (signs[at + 1][index] << 1 << ~offset);
  }

  /** Returns the first lane that the prime with this index divides. */
  int firstMultiple(int index) {
    while (multiples[index] < offset) {
      multiples[index] += PRIMES[index];
    }
    return multiples[index] - offset;
  }
}
