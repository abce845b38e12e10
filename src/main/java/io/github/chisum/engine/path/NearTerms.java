package io.github.chisum.engine.path;

import io.github.chisum.engine.direct.HalfPeriod;
import io.github.chisum.engine.series.Gaussian;

/**
 * The difference between S(x) and the smoothed S at a point u from x to x + 1, which is Σ χ(n)·([n
 * ≤ x] − Φ((u − n)/σ)) for the normal distribution Φ.
 */
final class NearTerms implements HalfPeriod.Visitor {
  /** From this σ on, one quadratic polynomial gives the weights of a whole word. */
  static final double BY_WORDS = 2048;

  /**
   * For each value of each byte of a word, the sums of 1, v and v² over its bits, where v = 2·bit −
   * 63. They are packed as the digits of a number in base 2^16, of which the middle one has a sign.
   */
  private static final long[] MOMENTS = new long[Long.BYTES << Byte.SIZE];

  static {
    for (int i = 0; i < MOMENTS.length; i++) {
      for (int bit = 0; bit < Byte.SIZE; bit++) {
        long v = 2L * (i / 256 * Byte.SIZE + bit) - 63;
        MOMENTS[i] += (i >> bit & 1) * (1 + (v << 16) + ((v * v) << 32));
      }
    }
  }

  private final long x;
  private final double fraction;
  private final double sigma;
  double sum;

  NearTerms(long x, double fraction, double sigma) {
    this.x = x;
    this.fraction = fraction;
    this.sigma = sigma;
  }

  @Override
  public void visit(long from, int count, long[] minus, long[] nonzero) {
    double step = 1 / (sigma * Math.sqrt(2));
    for (int i = 0; i < count; i++) {
      long offset = Long.SIZE * (from + i) - x;
      double t = ((double) offset - fraction) * step;
      // The weight is erfc(−t)/2, less 1 for n past x. That step is added up exactly.
      double smooth =
          sigma < BY_WORDS
              ? byTerms(t, step, minus[i], nonzero[i])
              : byMoments(t + 31.5 * step, step, moments(nonzero[i]) - 2 * moments(minus[i]));
      long past = offset > 0 ? -1 : offset > -Long.SIZE ? -2L << x : 0;
      sum += smooth - IntervalCharacter.sum(minus[i], nonzero[i], past);
    }
  }

  private static double byTerms(double first, double step, long minus, long nonzero) {
    double total = 0;
    for (int bit = 0; bit < Long.SIZE; bit++) {
      total += (int) ((nonzero >>> bit & 1) - 2 * (minus >>> bit & 1)) * weight(first + bit * step);
    }
    return total;
  }

  private static double byMoments(double t, double step, long moments) {
    long rest = (moments - (short) moments) >> 16;
    int second = (int) ((rest - (short) rest) >> 16);
    // The slope of the weight for each unit of v, which is half a step.
    double slope = Gaussian.exp(Math.abs(t)) * step * (0.5 / Math.sqrt(Math.PI));
    return weight(t) * (short) moments + slope * ((short) rest - t * step / 2 * second);
  }

  private static double weight(double t) {
    return t < 0 ? Gaussian.erfc(-t) / 2 : 1 - Gaussian.erfc(t) / 2;
  }

  private static long moments(long word) {
    long total = 0;
    for (int i = 0; i < Long.BYTES; i++) {
      total += MOMENTS[i << 8 | ((int) (word >>> (8 * i)) & 255)];
    }
    return total;
  }
}
