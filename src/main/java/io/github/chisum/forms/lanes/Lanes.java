package io.github.chisum.forms.lanes;

import java.util.Arrays;

/** Forms side by side, with room to work. An idle lane keeps an old form, which does no harm. */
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
  // For a product, beside a and c: the greater first coefficient, half the sum and half the
  // difference of the middle ones, and a gcd with its cofactor.
  public final double[] greater = new double[SIZE];
  public final double[] mean = new double[SIZE];
  public final double[] half = new double[SIZE];
  public final double[] common = new double[SIZE];
  public final double[] cofactor = new double[SIZE];

  /** The limit for a square, from which a product takes its own. */
  public final float[] balanced = new float[SIZE];

  final float[] one = new float[SIZE];

  Lanes() {
    Arrays.fill(a, 1);
    Arrays.fill(c, 1);
    Arrays.fill(limit, 1);
    Arrays.fill(one, 1);
  }

  /** Sets the two factors of a product, which have |b| ≤ a ≤ c. */
  void setFactors(int i, double a1, double b1, double c1, double a2, double b2, double c2) {
    // The processor cannot predict which is less, so the choice is made by arithmetic and not by a
    // branch.
    double swap = (double) (Double.doubleToRawLongBits(a2 - a1) >>> 63);
    a[i] = a1 + swap * (a2 - a1);
    greater[i] = a2 - swap * (a2 - a1);
    c[i] = c2 + swap * (c1 - c2);
    mean[i] = (b1 + b2) / 2;
    half[i] = (b2 - b1) * (0.5 - swap);
  }

  /** Copies the first count forms to the given lanes of others. */
  void scatter(int count, Lanes others, int[] lanes) {
    for (int j = 0; j < count; j++) {
      others.a[lanes[j]] = a[j];
      others.b[lanes[j]] = b[j];
      others.c[lanes[j]] = c[j];
    }
  }

  /** Gives the first size forms to a sink, each as the result for its item. */
  void report(int[] items, int size, Powers.Sink sink) {
    for (int i = 0; i < size; i++) {
      sink.accept(items[i], (long) a[i], (long) b[i], (long) c[i]);
    }
  }

  /** Returns the limit for squares of discriminant −n. */
  static float limitFor(long n) {
    return (float) Math.sqrt(Math.sqrt((double) (n + 1) / 4));
  }
}
