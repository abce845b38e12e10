package io.github.chisum.engine.series;

import io.github.chisum.arithmetic.BitSlices;
import io.github.chisum.arithmetic.Primes;
import io.github.chisum.arithmetic.ResidueTable;
import java.util.Arrays;

/**
 * χ(p) at the odd primes below 2^16, for some discriminants of one progression. It takes a long
 * slice of each {@link ResidueTable} at once, which spares most of the waiting for memory, and then
 * picks out the bits of the discriminants that are wanted.
 */
final class PrimeSlices {
  static final int[] PRIMES = Primes.upTo(ResidueTable.LIMIT);

  /** The discriminants of one batch lie fewer than this many steps apart. */
  static final int LENGTH = 1 << 13;

  /** By word and then by prime: the bits of the places where χ(p) = −1, if it is not 0. */
  private final long[][] signs = new long[LENGTH / 64][PRIMES.length];

  /** For each prime, the next place that it divides. */
  private final int[] multiples = new int[PRIMES.length];

  /** By word and then by prime: χ(p) for the batch, in the pairs of bits of {@link SeriesLoops}. */
  private final long[][] packed = new long[SeriesLoops.WORDS][PRIMES.length];

  /** For each place in the slices, the index in the batch plus 1, or 0. */
  private final int[] indexAt = new int[LENGTH];

  /**
   * The slices of a few primes, which go into the signs together so that each cache line is written
   * once.
   */
  private final long[][] slices = new long[8][LENGTH / 64 + BitSlices.SPARE_WORDS];

  private final SeriesLoops loops;
  private long first;
  private int words;
  private int sliced;
  private int reached;

  PrimeSlices(SeriesLoops loops) {
    this.loops = loops;
  }

  /**
   * Returns the step in |d| along a progression, whose discriminants have one sign and one class
   * mod this.
   */
  static int step(long d) {
    return d % 2 == 0 ? 16 : 4;
  }

  /**
   * Writes χ(p) for a batch of discriminants, which ascend in size, at the primes whose index is
   * below primes.
   *
   * @param last the size of the last discriminant that later batches will bring, beyond which
   *     nothing is sliced
   */
  void fill(long[] d, int count, long last, int primes, long[] chi) {
    int step = step(d[0]);
    if ((d[0] ^ first) < 0
        || (d[0] - first) % step != 0
        || place(d[0]) < reached
        || place(d[count - 1]) >= 64L * words) {
      first = d[0];
      words = (int) Math.min(LENGTH / 64, (last - Math.abs(first)) / step / 64 + 1);
      sliced = 1;
    }
    while (sliced < primes) {
      sliceNext(Math.min(slices.length, primes - sliced));
    }
    for (long[] word : packed) {
      Arrays.fill(word, 0, primes, ~SeriesLoops.SIGNS);
    }
    for (int i = 0; i < count; i++) {
      int place = (int) place(d[i]);
      indexAt[place] = i + 1;
      copyBit(
          signs[place >> 6],
          place & 63,
          packed[SymbolLanes.word(i)],
          63 - SymbolLanes.shift(i),
          primes);
    }
    int start = (int) place(d[0]);
    reached = (int) place(d[count - 1]) + 1;
    for (int k = 1; k < primes; k++) {
      clearMultiples(k);
      for (int word = 0; word < SeriesLoops.WORDS; word++) {
        chi[SeriesLoops.WORDS * PRIMES[k] + word] = packed[word][k];
      }
    }
    Arrays.fill(indexAt, start, reached, 0);
  }

  private long place(long d) {
    return (Math.abs(d) - Math.abs(first)) / step(d);
  }

  private void sliceNext(int count) {
    for (int i = 0; i < count; i++) {
      int p = PRIMES[sliced + i];
      ResidueTable table = ResidueTable.of(sliced + i);
      int phase = table.phase(Math.abs(first), step(first));
      table.inert(phase, slices[i], words, loops);
      // The table is for negative discriminants.
      if (first > 0 && p % 4 == 3) {
        invert(slices[i]);
      }
      multiples[sliced + i] = phase == 0 ? 0 : p - phase;
    }
    for (int word = 0; word < words; word++) {
      long[] ofWord = signs[word];
      for (int i = 0; i < count; i++) {
        ofWord[sliced + i] = slices[i][word];
      }
    }
    sliced += count;
  }

  private static void invert(long[] bits) {
    for (int i = 0; i < bits.length; i++) {
      bits[i] ^= -1;
    }
  }

  /** Copies one bit of each word to another place, in a loop that the JIT vectorises. */
  private static void copyBit(long[] from, int bit, long[] to, int place, int count) {
    for (int k = 0; k < count; k++) {
      to[k] |= (from[k] >>> bit & 1) << place;
    }
  }

  /** Sets χ to 0 for the discriminants of the batch that the prime with this index divides. */
  private void clearMultiples(int index) {
    for (; multiples[index] < reached; multiples[index] += PRIMES[index]) {
      int i = indexAt[multiples[index]] - 1;
      if (i >= 0) {
        packed[SymbolLanes.word(i)][index] &= ~(1L << (62 - SymbolLanes.shift(i)));
      }
    }
  }
}
