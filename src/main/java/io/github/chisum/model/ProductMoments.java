package io.github.chisum.model;

import io.github.chisum.arithmetic.Companion;
import io.github.chisum.arithmetic.Primes;
import java.util.stream.IntStream;

/**
 * The moments of U = Π (1 − χ(p)/p)^−1 and V = Π (1 − χ(p)·(t/p)/p)^−1 in a random model, over the
 * primes that do not divide a base.
 *
 * @param first E[U], which is also E[V]
 * @param second E[U²], which is also E[V²]
 * @param mixed E[UV]
 */
record ProductMoments(double first, double second, double mixed) {
  /**
   * The Euler products converge like ζ(2), ζ(2)³ and ζ(2)²·L(2, (t/·)). Those are divided out and
   * supplied in closed form, which leaves factors 1 + O(p^−3) and an error below 10^−10.
   */
  static ProductMoments of(RandomModel model, int base, Companion companion) {
    double zeta = Math.PI * Math.PI / 6;
    double u = zeta;
    double uu = zeta * zeta * zeta;
    int t = companion.t();
    // L(2, ψ) = π²·Σ ψ(a)·a² / t^(5/2), over one period of an even character.
    double uv =
        6
            * uu
            * IntStream.range(1, t).map(a -> companion.twist(a) * a * a).sum()
            / (t * t * Math.sqrt(t));
    for (int p : Primes.upTo(100_000)) {
      double x = 1.0 / p / p;
      int twist = companion.twist(p);
      u *= 1 - x;
      uu *= (1 - x) * (1 - x) * (1 - x);
      uv *= (1 - x) * (1 - x) * (1 - twist * x);
      if (base % p != 0) {
        double zero = model.chanceOfZero(p);
        double once = zero + (1 - zero) / (1 - x);
        double twice = zero + (1 - zero) * (1 + x) / (1 - x) / (1 - x);
        u *= once;
        uu *= twice;
        uv *= twist == 1 ? twice : once;
      }
    }
    return new ProductMoments(u, uu, uv);
  }

  /** Returns the mean of α·U + β·V. */
  double mean(double alpha, double beta) {
    return (alpha + beta) * first;
  }

  /** Returns the variance of α·U + β·V. */
  double variance(double alpha, double beta) {
    return (alpha * alpha + beta * beta) * (second - first * first)
        + 2 * alpha * beta * (mixed - first * first);
  }
}
