package io.github.chisum.forms.lanes;

import io.github.chisum.Internal;
import java.util.Arrays;

/** Forms side by side, with room to work. An idle lane keeps an old form, which does no harm. */
@Internal
public final class Lanes {
  /** A multiple of every vector width, and few enough that all arrays stay in the first cache. */
  public static final int SIZE = 256;

  public final double[] a = new double[SIZE];
  public final double[] b = new double[SIZE];
  public final double[] c = new double[SIZE];

  /** About (N/4)^(1/4), and at least 1. It decides how nearly reduced a square comes out. */
  public final float[] limit = new float[SIZE];

  // Two rows of Euclid's algorithm, (x, u) and (y, v), and the limit for a gcd.
  public final float[] x = new float[SIZE];
  public final float[] y = new float[SIZE];
  public final float[] u = new float[SIZE];
  public final float[] v = new float[SIZE];
  final float[] one = new float[SIZE];

  Lanes() {
    Arrays.fill(a, 1);
    Arrays.fill(c, 1);
    Arrays.fill(limit, 1);
    Arrays.fill(one, 1);
  }
}
