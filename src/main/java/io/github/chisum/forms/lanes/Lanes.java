package io.github.chisum.forms.lanes;

import io.github.chisum.Internal;
import java.util.Arrays;

/** Forms side by side, with room to work. An idle lane keeps an old form, which does no harm. */
@Internal
public final class Lanes {
  /** A multiple of every vector width, and few enough that all arrays stay in the first cache. */
  public static final int SIZE = 128;

  public final double[] a = filled(1);
  public final double[] b = filled(0);
  public final double[] c = filled(1);

  /** About (N/4)^(1/4). It decides how nearly reduced a square comes out, and never its class. */
  public final double[] limit = filled(1);

  // Two rows of Euclid's algorithm, (x, u) and (y, v); then a/gcd(a, b), and the gcd's limit.
  public final double[] x = filled(0);
  public final double[] y = filled(0);
  public final double[] u = filled(0);
  public final double[] v = filled(0);
  public final double[] quotient = filled(0);
  public final double[] zero = filled(0);

  private static double[] filled(double value) {
    double[] values = new double[SIZE];
    Arrays.fill(values, value);
    return values;
  }
}
