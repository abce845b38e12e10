package io.github.chisum.model;

import io.github.chisum.arithmetic.Companion;
import io.github.chisum.arithmetic.Primes;
import java.util.Arrays;

/**
 * The characteristic function E[exp(i·r·X + i·s·T)] of X = ln U and T = ln(V/U) in a {@link
 * RandomModel}. Both are sums of one independent term for each prime, so it is an Euler product.
 * Where χ(p) = ε, the prime adds −ln(1 − ε/p) to X. If (t/p) = −1, it also adds −ε·ln((p + 1)/(p −
 * 1)) to T.
 */
final class CharacteristicFunction {
  /** The primes up to here are added one by one into the moments of the normal law. */
  private static final int LAST_SUMMED = 1 << 21;

  /** The value at r = j·step and s = (k − frequencies)·step is at [j][k]. */
  final double[][] real;

  final double[][] imaginary;

  private final int frequencies;
  private final double step;
  private final Companion companion;

  /**
   * Evaluates it on a grid with r ≥ 0, over the primes that do not divide a base. The primes above
   * lastPrime are replaced by the normal law with their means and covariances.
   */
  CharacteristicFunction(
      RandomModel model,
      int base,
      Companion companion,
      double step,
      int frequencies,
      int lastPrime) {
    this.companion = companion;
    this.frequencies = frequencies;
    this.step = step;
    real = new double[frequencies + 1][2 * frequencies + 1];
    imaginary = new double[frequencies + 1][2 * frequencies + 1];
    setToNormalLaw(model, lastPrime);
    for (int p : Primes.upTo(lastPrime)) {
      if (base % p != 0) {
        multiplyByFactorOf(p, model.chanceOfZero(p));
      }
    }
  }

  private void setToNormalLaw(RandomModel model, int lastPrime) {
    // This is Σ 1/p² over the primes beyond those summed, by the prime number theorem.
    double logarithm = Math.log(LAST_SUMMED);
    double beyond = (1 - 1 / logarithm + 2 / logarithm / logarithm) / LAST_SUMMED / logarithm;
    double meanX = beyond / 2;
    double varianceX = beyond;
    double varianceT = 2 * beyond;
    double covariance = -beyond;
    for (int p : Primes.upTo(LAST_SUMMED)) {
      if (p > lastPrime) {
        double half = (1 - model.chanceOfZero(p)) / 2;
        double up = -Math.log1p(-1.0 / p);
        double down = -Math.log1p(1.0 / p);
        double twist = twist(p);
        double mean = half * (up + down);
        meanX += mean;
        varianceX += half * (up * up + down * down) - mean * mean;
        varianceT += 2 * half * twist * twist;
        covariance -= half * twist * (up - down);
      }
    }
    for (int j = 0; j < real.length; j++) {
      double r = j * step;
      double cos = Math.cos(r * meanX);
      double sin = Math.sin(r * meanX);
      for (int k = 0; k < real[j].length; k++) {
        double s = (k - frequencies) * step;
        double size = Math.exp(-(varianceX * r * r + varianceT * s * s) / 2 - covariance * r * s);
        real[j][k] = size * cos;
        imaginary[j][k] = size * sin;
      }
    }
  }

  /** Returns what a prime adds to T where χ(p) = −1. */
  private double twist(int p) {
    return companion.twist(p % companion.t()) < 0 ? Math.log1p(2.0 / (p - 1)) : 0;
  }

  private void multiplyByFactorOf(int p, double chanceOfZero) {
    double half = (1 - chanceOfZero) / 2;
    double twist = twist(p);
    double[] cosT = new double[2 * frequencies + 1];
    double[] sinT = new double[cosT.length];
    Arrays.setAll(cosT, k -> Math.cos((k - frequencies) * step * twist));
    Arrays.setAll(sinT, k -> Math.sin((k - frequencies) * step * twist));
    for (int j = 0; j < real.length; j++) {
      double up = -j * step * Math.log1p(-1.0 / p);
      double down = -j * step * Math.log1p(1.0 / p);
      double cosSum = half * (Math.cos(up) + Math.cos(down));
      double sinSum = half * (Math.sin(up) + Math.sin(down));
      double cosDifference = half * (Math.cos(down) - Math.cos(up));
      double sinDifference = half * (Math.sin(down) - Math.sin(up));
      double[] re = real[j];
      double[] im = imaginary[j];
      for (int k = 0; k < re.length; k++) {
        double factorRe = chanceOfZero + cosSum * cosT[k] - sinDifference * sinT[k];
        double factorIm = sinSum * cosT[k] + cosDifference * sinT[k];
        double before = re[k];
        re[k] = before * factorRe - im[k] * factorIm;
        im[k] = before * factorIm + im[k] * factorRe;
      }
    }
  }
}
