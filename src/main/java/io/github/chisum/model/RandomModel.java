package io.github.chisum.model;

import io.github.chisum.Frozen;
import io.github.chisum.Internal;
import io.github.chisum.arithmetic.Companion;
import io.github.chisum.arithmetic.Kronecker;
import io.github.chisum.arithmetic.Primes;
import io.github.chisum.engine.rows.Twelfths;
import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * The values χ(p), for p ≥ 5, as independent random signs. Then U = Π (1 − χ(p)/p)^−1 and V = Π (1
 * − χ(p)·(12/p)/p)^−1 are random, and within a class each E_k(12)/√N is linear in the two.
 */
@Internal
@Frozen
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

  /**
   * One random field.
   *
   * @deprecated {@link LimitLaw} has the distributions themselves.
   */
  @Deprecated
  public record Draw(double u, double v) {
    /** Returns E_k(12)/√N in the class (a, b). */
    public double overRoot(int a, int b, int k) {
      return ofU(a, b, k) * u + ofV(k) * v;
    }

    /** Returns E_k(12)/h in the class (a, b). */
    public double overH(int a, int b, int k) {
      return Twelfths.ofH(a, b)[k] / 4.0 + ofV(k) * v / (hOverRoot(a, b) * u);
    }
  }

  /**
   * Returns the same random fields at each call. Primes above 1,000, worth 1%, are left out.
   *
   * @deprecated {@link LimitLaw} has the distributions themselves.
   */
  @Deprecated
  public Draw[] draws(int count) {
    SplittableRandom random = new SplittableRandom(12);
    int[] primes = Arrays.stream(Primes.upTo(1000)).skip(2).toArray();
    int[] twists = Arrays.stream(primes).map(p -> Kronecker.symbol(12, p)).toArray();
    Draw[] draws = new Draw[count];
    for (int i = 0; i < count; i++) {
      double u = 1;
      double v = 1;
      for (int j = 0; j < primes.length; j++) {
        double chi = random.nextDouble() < chanceOfZero(primes[j]) ? 0 : 2 * random.nextInt(2) - 1;
        u *= 1 - chi / primes[j];
        v *= 1 - chi * twists[j] / primes[j];
      }
      draws[i] = new Draw(1 / u, 1 / v);
    }
    return draws;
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
