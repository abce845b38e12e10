package io.github.chisum.engine.series;

import static io.github.chisum.engine.series.SeriesLoops.GROUP;
import static io.github.chisum.engine.series.SeriesLoops.LANES;

import io.github.chisum.arithmetic.Integers;
import java.util.Arrays;

/**
 * The sums of χ(y)·exp(−σ²y²)/y and of χ(y)·erfc(σy) over each class of y, for up to 128 characters
 * side by side and with one σ for all.
 */
public final class ClassSums {
  /** The most terms whose symbols and weights are kept, at 56 bytes each. */
  public static final int KEPT = 1 << 20;

  /** The greatest modulus: a base of 120 at most, times the 4 that a conductor 8 may add. */
  private static final int CLASSES = 480;

  private final SeriesLoops loops;
  private final int kept;
  private final SymbolLanes symbols;
  private final SeriesLoops.Terms run = new SeriesLoops.Terms();

  /** The two weights of each y, halved, at the places that {@link SymbolLanes} gives it. */
  private final double[] weights;

  // By class, and then by slot.
  private final double[][] v = new double[CLASSES][LANES];
  private final double[][] u = new double[CLASSES][LANES];
  private final long[] shifts = new long[LANES];

  private double sigma;
  private int terms;

  /**
   * Prepares for at most mostTerms terms, and keeps the symbols and weights of the first mostKept.
   */
  public ClassSums(SeriesLoops loops, int mostTerms, int mostKept) {
    this.loops = loops;
    kept = Math.max(2, Math.min(mostTerms, mostKept));
    int chunk = Math.min(Math.max(0, mostTerms - kept), CLASSES * SeriesLoops.Terms.MOST);
    symbols = new SymbolLanes(loops, kept, chunk);
    weights = new double[2 * (kept + 1 + chunk)];
    Arrays.setAll(shifts, SymbolLanes::shift);
  }

  /** Returns the distance from the first discriminant of a call that the others must stay below. */
  public static int span(long d) {
    return PrimeSlices.LENGTH * PrimeSlices.step(d);
  }

  public void setWeights(double sigma, int terms) {
    this.sigma = sigma;
    this.terms = terms;
    fillWeights(1, Math.min(terms, kept), 1);
  }

  private void fillWeights(int from, int to, int place) {
    for (int y = from, i = 2 * place; y <= to; y++, i += 2) {
      weights[i] = Gaussian.exp(sigma * y) / (2.0 * y);
      weights[i + 1] = Gaussian.erfc(sigma * y) / 2;
    }
  }

  /**
   * Computes the sums for some discriminants of one sign, which ascend in size. They are all odd,
   * or all in one class mod 16.
   *
   * @param last the size of the last discriminant that the next calls will bring from the same
   *     progression
   */
  public void compute(long[] d, int count, long last, int modulus) {
    symbols.start(d, count, last, terms);
    int slots = GROUP * (int) Integers.ceilDiv(count, GROUP);
    for (int r = 0; r < modulus; r++) {
      Arrays.fill(v[r], 0);
      Arrays.fill(u[r], 0);
    }
    for (int from = 1; from <= terms; ) {
      int end = from <= kept ? Math.min(terms, kept) : terms;
      int to = Math.min(end, from + modulus * SeriesLoops.Terms.MOST - 1);
      int place = symbols.fill(from, to);
      if (from > kept) {
        fillWeights(from, to, place);
      }
      for (int y = from; y <= to && y < from + modulus; y++) {
        run.count = (to - y) / modulus + 1;
        loops.gather(symbols.chi, weights, place + y - from, modulus, run);
        loops.add(run, shifts, slots, v[y % modulus], u[y % modulus]);
      }
      from = to + 1;
    }
  }

  /** Returns the sum with the weights exp(−σ²y²)/y over y ≡ r, for discriminant i. */
  public double ofExp(int i, int r) {
    return v[r][i];
  }

  /** Returns the sum with the weights erfc(σy) over y ≡ r, for discriminant i. */
  public double ofErfc(int i, int r) {
    return u[r][i];
  }
}
