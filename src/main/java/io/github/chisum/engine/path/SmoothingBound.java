package io.github.chisum.engine.path;

import io.github.chisum.engine.series.Gaussian;

/**
 * Where the two sums for S(x) may stop at a deviation σ, and how far they can then be from it.
 *
 * @param terms the last m of the Fourier series
 * @param reach how far the near terms go on either side
 */
record SmoothingBound(long n, double sigma, long terms, long reach) {
  /**
   * What each sum may leave out. It is far below 1/2, so that a fault seldom lands on an integer.
   */
  private static final double TAIL = 0x1p-9;

  /** Takes a σ from 64 to N/2, which keeps the arguments of {@link Gaussian} below 6. */
  static SmoothingBound of(long n, double sigma) {
    double cut = 2;
    while (fourierTail(n, cut) > TAIL) {
      cut += 1.0 / 16;
    }
    double deviations = 3;
    while (nearTail(sigma, deviations) > TAIL) {
      deviations += 1.0 / 16;
    }
    return new SmoothingBound(
        n,
        sigma,
        (long) Math.ceil(cut * (double) n / (Math.sqrt(2) * Math.PI * sigma)),
        (long) Math.ceil(deviations * sigma) + 1);
  }

  /**
   * Past the m with g(m) = exp(−c²), Σ g(m)/m is below its integral, and that below exp(−c²)/(2c²).
   */
  static double fourierTail(long n, double c) {
    return Math.sqrt((double) n) / Math.PI * Math.exp(-c * c) / (2 * c * c);
  }

  /**
   * Past k deviations, each side has a first weight Φ(−k) ≤ φ(k)/k, and an integral below σφ(k)/k².
   */
  private static double nearTail(double sigma, double k) {
    return 2 * Math.exp(-k * k / 2) / Math.sqrt(2 * Math.PI) * (1 / k + sigma / (k * k));
  }

  /**
   * Bounds the whole error, rounding included. It is below 1/4 for N ≤ 10^16 and σ ≤ 1.2·10^8.
   *
   * <p>A near term is off by the error of {@link Gaussian} at most, and a Fourier term by far less.
   * A term passes through at most 2^18 + 2^15 additions and one transform, whose rounding is below
   * that error too.
   */
  double error() {
    double nearTerms = 2.0 * (double) reach + 2 * Long.SIZE;
    double size = Math.sqrt((double) n) / Math.PI * (1 + Math.log((double) terms)) + nearTerms;
    // The third derivative of a weight is at most 0.4/σ³, and |u|³/6 is at most 1,366 on average
    // over the offsets u from the middle of a word.
    double taylor = sigma < NearTerms.BY_WORDS ? 0 : nearTerms * 547 / Math.pow(sigma, 3);
    return 2 * TAIL + 2 * Gaussian.ERROR * size + taylor;
  }
}
