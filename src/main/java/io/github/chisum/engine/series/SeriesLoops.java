package io.github.chisum.engine.series;

import io.github.chisum.arithmetic.BitSlices;

/**
 * The hot loops of the series for many fields. These are the scalar version of the vector versions,
 * and both give the same bits.
 *
 * <p>A value of χ takes two bits of a word: the upper is set for −1, and the lower is clear for 0.
 * Moved to the top of a word, they are the double 2χ, so a term needs no conversion.
 */
public class SeriesLoops implements BitSlices {
  /** The words that hold χ(y) for one y. */
  public static final int WORDS = 4;

  /** The fields that these words hold. */
  public static final int LANES = 32 * WORDS;

  /** The slots that {@link #add} takes at a time. */
  public static final int GROUP = 2 * WORDS;

  /** The upper bit of each pair. */
  public static final long SIGNS = 0xAAAA_AAAA_AAAA_AAAAL;

  protected static final long TOP_PAIR = 3L << 62;

  /** Adding this and taking it away rounds to an integer. */
  protected static final double ROUNDER = 0x1.8p52;

  public static long product(long a, long b) {
    return (a & b) ^ ((a | b) & SIGNS);
  }

  /** Sets χ(y) = χ(factors[y])·χ(cofactors[y]) for from ≤ y ≤ to, in that order. */
  public void multiply(long[] chi, int[] factors, int[] cofactors, int from, int to) {
    for (int y = from; y <= to; y++) {
      for (int word = 0; word < WORDS; word++) {
        chi[WORDS * y + word] =
            product(chi[WORDS * factors[y] + word], chi[WORDS * cofactors[y] + word]);
      }
    }
  }

  /**
   * Copies the words and the two weights of a run's terms, which lie a stride apart, next to each
   * other.
   */
  public void gather(long[] chi, double[] weights, int first, int stride, Terms run) {
    for (int i = 0, y = first; i < run.count; i++, y += stride) {
      System.arraycopy(chi, WORDS * y, run.chi, WORDS * i, WORDS);
      run.weights[2 * i] = weights[2 * y];
      run.weights[2 * i + 1] = weights[2 * y + 1];
    }
  }

  /**
   * Adds up 2χ times each weight over a run. Slot s is the pair that shifts[s] brings to the top of
   * word s mod {@link #WORDS}, and its sums are added to v[s] and u[s]. The slots are a multiple of
   * {@link #GROUP}.
   */
  public void add(Terms run, long[] shifts, int slots, double[] v, double[] u) {
    for (int slot = 0; slot < slots; slot++) {
      double first = 0;
      double second = 0;
      for (int i = 0; i < run.count; i++) {
        double chi =
            Double.longBitsToDouble((run.chi[WORDS * i + slot % WORDS] << shifts[slot]) & TOP_PAIR);
        first += chi * run.weights[2 * i];
        second += chi * run.weights[2 * i + 1];
      }
      v[slot] += first;
      u[slot] += second;
    }
  }

  /**
   * Sets out = a·b mod p, as integers of size at most p/2 + 1, for a multiple of {@link #WORDS}
   * values. This is exact while |a·b| + p is below 2^53. The arrays have {@link #LANES} entries,
   * and those past the size may change.
   */
  public void multiplyMod(double[] a, double[] b, double p, int size, double[] out) {
    double inverse = 1 / p;
    for (int i = 0; i < size; i++) {
      double product = a[i] * b[i];
      out[i] = product - (product * inverse + ROUNDER - ROUNDER) * p;
    }
  }

  /** Terms of one class of y. They fit the first cache, where every slot reads them again. */
  public static final class Terms {
    public static final int MOST = 384;

    /** Wide vectors keep each term's words twice, and write one term past the last. */
    public final long[] chi = new long[WORDS * (2 * MOST + 1)];

    public final double[] weights = new double[2 * MOST];
    public int count;
  }
}
