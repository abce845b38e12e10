package io.github.chisum.engine.series;

/**
 * exp(−t²) and erfc(t) for 0 ≤ t ≤ 6, from cubic Taylor polynomials at the nearest multiple of δ =
 * 1/256. Library versions of erfc come with no proved bound, and take ten times as long.
 */
public final class Gaussian {
  public static final int GREATEST = 6;

  /**
   * Bounds the absolute error of both functions, rounding included. Fourth derivatives are at most
   * 12, so a polynomial is off by at most 12·(δ/2)⁴/24 &lt; 7.3e-12. The nodes of erfc come from
   * the corrected trapezoid rule, off by at most (2/√π)·6·12·δ⁴/720 &lt; 2.7e-11 in all. Rounding,
   * in 1,536 additions and in t, adds less than 1e-12.
   */
  public static final double ERROR = 4e-11;

  private static final int STEPS = 256;
  private static final double[] EXP = new double[4 * (GREATEST * STEPS + 1)];
  private static final double[] ERFC = new double[EXP.length];

  static {
    double delta = 1.0 / STEPS;
    double scale = -2 / Math.sqrt(Math.PI) * delta;
    for (int i = 0; i < EXP.length; i += 4) {
      double t = delta * i / 4;
      double f = StrictMath.exp(-t * t);
      // Coefficients for the offset from the node, in steps.
      EXP[i] = f;
      EXP[i + 1] = -2 * t * f * delta;
      EXP[i + 2] = (2 * t * t - 1) * f * delta * delta;
      EXP[i + 3] = (2 - 4 * t * t / 3) * t * f * delta * delta * delta;
      ERFC[i] =
          i == 0
              ? 1
              : ERFC[i - 4] + scale * ((EXP[i - 4] + f) / 2 + (EXP[i - 3] - EXP[i + 1]) / 12);
      for (int j = 1; j < 4; j++) {
        ERFC[i + j] = scale * EXP[i + j - 1] / j;
      }
    }
  }

  private Gaussian() {}

  public static double exp(double t) {
    return evaluate(EXP, t);
  }

  public static double erfc(double t) {
    return evaluate(ERFC, t);
  }

  private static double evaluate(double[] table, double t) {
    double node = Math.rint(t * STEPS);
    double x = t * STEPS - node;
    int i = 4 * (int) node;
    return table[i] + x * (table[i + 1] + x * (table[i + 2] + x * table[i + 3]));
  }
}
