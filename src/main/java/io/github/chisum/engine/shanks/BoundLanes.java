package io.github.chisum.engine.shanks;

import io.github.chisum.arithmetic.Companion;
import io.github.chisum.arithmetic.Kronecker;
import io.github.chisum.arithmetic.WindowFactors;
import io.github.chisum.forms.bounds.PrimeBins;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The bound of {@link ClassNumberBound#fromSmallPrimes} for some fields side by side, in floats,
 * and the Euler product beside it.
 *
 * <p>The counts are exact. After them no term is negative, and none passes more than (K + 20)²
 * roundings of 2^−24. As K is at most 168, that is a factor below 1.0022, and the bound is raised
 * by 1.003.
 */
final class BoundLanes {
  static final int SIZE = 256;

  /** Bins an octave. With 7, the logarithms of 2, 3 and 5 are nearly whole. */
  static final int BINS = 7;

  /** The primes that may divide a t, which each lane takes for itself. */
  static final int[] APART = {2, 3, 5};

  /** The degree of X = 2^24, which is above that of the greatest companion, 24·2^44. */
  private static final int MOST_DEGREE = 24 * BINS;

  /** The period in N of χ at those primes. */
  private static final int PERIOD = 8 * 3 * 5;

  // By N mod the period: χ at each of those primes, and the sum of their −ln(1 − χ/p).
  private static final byte[][] SMALL_SYMBOLS = new byte[PERIOD][APART.length];
  private static final float[] SMALL_LOGARITHMS = new float[PERIOD];

  static {
    for (int n = 0; n < PERIOD; n++) {
      for (int i = 0; i < APART.length; i++) {
        SMALL_SYMBOLS[n][i] = (byte) Kronecker.symbol(-n, APART[i]);
        SMALL_LOGARITHMS[n] -= (float) Math.log1p(-SMALL_SYMBOLS[n][i] / (double) APART[i]);
      }
    }
  }

  /** The values of (t/p), by p mod the period. */
  private final int[] twists;

  private final PrimeBins bins;
  private final ShanksLoops loops;

  // By degree and then by lane: how many listed primes split, the l_k, and the c_k.
  private final float[][] split = new float[MOST_DEGREE + 1][SIZE];
  private final float[][] l = new float[MOST_DEGREE + 1][SIZE];
  private final float[][] c = new float[MOST_DEGREE + 1][SIZE];
  private final float[] logarithms = new float[SIZE];

  /** For each lane, how many listed primes ramify, and then their degrees. */
  private final int[][] ramified = new int[SIZE][WindowFactors.MOST + 2];

  BoundLanes(PrimeBins bins, Companion companion, ShanksLoops loops) {
    twists = IntStream.range(0, PERIOD).map(companion::twist).toArray();
    this.bins = bins;
    this.loops = loops;
  }

  void clear() {
    for (int j = 0; j <= bins.degree(bins.size() - 1); j++) {
      Arrays.fill(split[j], 0);
    }
    Arrays.fill(logarithms, 0);
  }

  /**
   * Adds a set of primes. For each lane, counted says how many of them are inert, or how many split
   * if the sign is −1. A ramified one is corrected later.
   */
  void add(InertCounts.PrimeSet set, float[] counted, int sign) {
    int size = set.members().size();
    addMultiple(split[set.degree()], sign > 0 ? size : 0, -sign, counted);
    addMultiple(
        logarithms,
        size * (sign > 0 ? set.ifSplit() : set.ifInert()),
        sign * (set.ifInert() - set.ifSplit()),
        counted);
  }

  private static void addMultiple(float[] sums, float constant, float factor, float[] values) {
    for (int i = 0; i < SIZE; i++) {
      sums[i] += constant + factor * values[i];
    }
  }

  /**
   * Completes a lane with the primes 2, 3 and 5, and with the ramified ones. Such a prime was
   * counted as not inert, and so as split where (t/p) is 1.
   */
  void finishPrimes(int lane, long n, long[] oddPrimes, int count) {
    int[] own = ramified[lane];
    own[0] = 0;
    int residue = (int) (n % PERIOD);
    logarithms[lane] += SMALL_LOGARITHMS[residue];
    for (int i = 0; i < APART.length; i++) {
      int chi = SMALL_SYMBOLS[residue][i];
      split[bins.degree(i)][lane] += (chi + 1) >> 1;

      own[own[0] + 1] = bins.degree(i);
      own[0] += chi == 0 ? 1 : 0;
    }
    for (int k = 0; k < count; k++) {
      int index = oddPrimes[k] <= 5 ? -1 : bins.indexOf(oddPrimes[k]);
      if (index >= 0) {
        int p = (int) oddPrimes[k];
        int counted = twists[p % PERIOD];
        split[bins.degree(index)][lane] -= (counted + 1) >> 1;
        // The series of ln(1 − χ/p), far enough for a guess.
        float x = (float) counted / p;
        logarithms[lane] -= x * (1 + x * (0.5f + x * (1 / 3f + x / 4)));
        own[++own[0]] = bins.degree(index);
      }
    }
  }

  /** Sets the bounds and the estimates of the fields at the first size of these places. */
  void finish(SearchBatch fields, int[] places, int size) {
    long greatest = 3;
    for (int lane = 0; lane < size; lane++) {
      greatest = Math.max(greatest, fields.n[places[lane]]);
    }
    int top = bins.greatestDegree(greatest);
    for (int k = 0; k <= top; k++) {
      Arrays.fill(l[k], 0);
    }
    for (int j = BINS; j <= top; j++) {
      for (int k = j; k <= top; k += 2 * j) {
        addMultiple(l[k], (float) (2L * j * bins.unlisted(j)), 2 * j, split[j]);
      }
    }
    loops.exponentiate(l, c, BINS, top, size);
    for (int k = 1; k <= top; k++) {
      addMultiple(c[k], 0, 1, c[k - 1]);
    }
    for (int lane = 0; lane < size; lane++) {
      int place = places[lane];
      fields.bound[place] =
          1.003f * sumUpTo(bins.greatestDegree(fields.n[place]), lane, ramified[lane][0]);
      fields.estimate[place] =
          (float) (Math.sqrt((double) fields.n[place]) / Math.PI * Math.exp(logarithms[lane]));
    }
  }

  /**
   * Adds the coefficients up to a degree, with the factors 1 + z^b of the given number of ramified
   * primes. Now c holds partial sums.
   */
  private float sumUpTo(int degree, int lane, int primes) {
    float sum = c[degree][lane];
    for (int k = 1; k <= primes; k++) {
      sum += ramified[lane][k] <= degree ? sumUpTo(degree - ramified[lane][k], lane, k - 1) : 0;
    }
    return sum;
  }
}
