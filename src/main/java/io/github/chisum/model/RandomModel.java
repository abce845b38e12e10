package io.github.chisum.model;

import io.github.chisum.arithmetic.Companion;
import io.github.chisum.engine.rows.Twelfths;

/**
 * The values χ(p), for p ≥ 5, as independent random signs. Then U = Π (1 − χ(p)/p)^−1 and V = Π (1
 * − χ(p)·(12/p)/p)^−1 are random, and within a class each E_k(12)/√N is linear in the two.
 */
public final class RandomModel {
  /** For all fields: χ(p) is 0 with probability 1/(p + 1). */
  public static final RandomModel ALL = new RandomModel(1);

  /** For prime N: χ(p) is never 0. */
  public static final RandomModel PRIME = new RandomModel(0);

  private final int zeros;

  private final ProductMoments moments;

  private RandomModel(int zeros) {
    this.zeros = zeros;
    moments = ProductMoments.of(this, 12, Companion.TWELVE);
  }

  double chanceOfZero(int p) {
    return (double) zeros / (p + 1);
  }

  /** Returns the mean of E_k(12)/√N where χ(2) = a and χ(3) = b. */
  public double mean(int a, int b, int k) {
    return moments.mean(ofU(a, b, k), ofV(k));
  }

  /** Returns the variance of E_k(12)/√N where χ(2) = a and χ(3) = b. */
  public double variance(int a, int b, int k) {
    return moments.variance(ofU(a, b, k), ofV(k));
  }

  private static double hOverRoot(int a, int b) {
    return 1 / (Math.PI * (1 - a / 2.0) * (1 - b / 3.0));
  }

  private static double ofU(int a, int b, int k) {
    return Twelfths.ofH(a, b)[k] / 4.0 * hOverRoot(a, b);
  }

  private static double ofV(int k) {
    return Twelfths.ofG(k) / 4.0 * Math.sqrt(12) / Math.PI;
  }
}
