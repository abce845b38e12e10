package io.github.chisum.engine.series;

import static io.github.chisum.engine.series.SeriesLoops.LANES;
import static io.github.chisum.engine.series.SeriesLoops.SIGNS;
import static io.github.chisum.engine.series.SeriesLoops.WORDS;

import io.github.chisum.arithmetic.Kronecker;
import io.github.chisum.arithmetic.ResidueTable;
import java.util.Arrays;

/**
 * The characters of up to 128 discriminants of one progression at y = 1, 2, 3 …, in the words of
 * {@link SeriesLoops}. At a prime below 2^16 they are a slice of its {@link ResidueTable}, at a
 * greater one they come from Euler's criterion, and elsewhere from χ(pm) = χ(p)·χ(m).
 *
 * <p>Early values are kept for the later ones. The others pass through the end of the same array, a
 * chunk at a time.
 */
final class SymbolLanes {
  private static final int[] PRIMES = PrimeSlices.PRIMES;

  /** The words of y start at WORDS·y, for the y that are kept. */
  final long[] chi;

  private final SeriesLoops loops;
  private final int kept;

  // The least prime of each y that is kept, and y divided by it.
  private final int[] factors;
  private final int[] cofactors;

  /** For each y of a later chunk, the part that is not yet multiplied in. */
  private final int[] rest;

  private final PrimeSlices slices;

  private final double[] discriminants = new double[LANES];
  private final double[] ones = new double[LANES];
  private final double[] residues = new double[LANES];
  private final double[] powers = new double[LANES];

  private int size;

  /** Keeps the values up to a y whose square is beyond every later y. */
  SymbolLanes(SeriesLoops loops, int kept, int chunk) {
    this.loops = loops;
    this.kept = kept;
    slices = new PrimeSlices(loops);
    // Wide vectors read one term past the last.
    chi = new long[WORDS * (kept + 2 + chunk)];
    rest = new int[chunk];
    factors = new int[kept + 1];
    cofactors = new int[kept + 1];
    Arrays.setAll(factors, y -> y);
    Arrays.fill(cofactors, 1);
    for (int p = 2; p <= kept / p; p++) {
      for (int m = p; cofactors[p] == 1 && m <= kept / p; m++) {
        if (cofactors[p * m] == 1) {
          factors[p * m] = p;
          cofactors[p * m] = m;
        }
      }
    }
    Arrays.fill(ones, 1);
    Arrays.fill(chi, WORDS, 2 * WORDS, ~SIGNS);
  }

  /**
   * Starts on a new batch of discriminants, which ascend in size, for a series of the given length.
   */
  void start(long[] d, int count, long last, int terms) {
    slices.fill(
        d, count, last, Math.abs(Arrays.binarySearch(PRIMES, Math.min(terms, kept)) + 1), chi);
    size = count;
    for (int i = 0; i < count; i++) {
      discriminants[i] = (double) d[i];
    }
    Arrays.fill(chi, 2 * WORDS, 3 * WORDS, 0);
    for (int i = 0; i < count; i++) {
      chi[2 * WORDS + word(i)] |= pair(Kronecker.symbol(d[i], 2)) >>> shift(i);
    }
  }

  /** Returns the word that has discriminant i. */
  static int word(int i) {
    return i % WORDS;
  }

  /** Returns how far the pair of discriminant i is from the top of its word. */
  static int shift(int i) {
    return 2 * (i / WORDS);
  }

  private static long pair(long symbol) {
    return symbol << 62;
  }

  /** Makes the next values, which are all kept or all not, and returns the place of the first. */
  int fill(int from, int to) {
    if (from > kept) {
      fillLater(from, to);
      return kept + 1;
    }

    for (int y = Math.max(from, ResidueTable.LIMIT) | 1; y <= to; y += 2) {
      if (cofactors[y] == 1) {
        byEuler(y, chi, WORDS * y);
      }
    }
    loops.multiply(chi, factors, cofactors, from, to);
    return from;
  }

  /** χ(p) ≡ d^((p − 1)/2) mod p. Doubles hold every product, as |d| ≤ 2^44 and p is below 2^27. */
  private void byEuler(int p, long[] words, int at) {
    int padded = (size + WORDS - 1) & -WORDS;
    loops.multiplyMod(discriminants, ones, p, padded, residues);
    System.arraycopy(residues, 0, powers, 0, padded);
    for (int bit = Integer.highestOneBit(p) >> 1; bit > 1; bit >>= 1) {
      loops.multiplyMod(powers, powers, p, padded, powers);
      if ((p & bit) != 0) {
        loops.multiplyMod(powers, residues, p, padded, powers);
      }
    }
    Arrays.fill(words, at, at + WORDS, 0);
    for (int i = 0; i < size; i++) {
      words[at + word(i)] |= pair((long) powers[i]) >>> shift(i);
    }
  }

  /**
   * Sieves a chunk by the primes up to its square root, which leaves at most one prime of each y.
   */
  private void fillLater(int from, int to) {
    int count = to - from + 1;
    int start = WORDS * (kept + 1);
    Arrays.fill(chi, start, start + WORDS * count, ~SIGNS);
    Arrays.setAll(rest, i -> from + i);
    for (int k = 0; PRIMES[k] <= to / PRIMES[k]; k++) {
      int p = PRIMES[k];
      for (long power = p; power <= to; power *= p) {
        for (long i = Math.floorMod(-from, power); i < count; i += power) {
          rest[(int) i] /= p;
          multiplyBy(p, start + WORDS * (int) i);
        }
      }
    }
    for (int i = 0; i < count; i++) {
      if (rest[i] > kept) {
        byEuler(rest[i], chi, 0); // The place of y = 0 is free.
      }
      multiplyBy(rest[i] > kept ? 0 : rest[i], start + WORDS * i);
    }
  }

  private void multiplyBy(int y, int at) {
    for (int word = 0; word < WORDS; word++) {
      chi[at + word] = SeriesLoops.product(chi[at + word], chi[WORDS * y + word]);
    }
  }
}
