package io.github.chisum.model;

import io.github.chisum.arithmetic.Companion;
import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.transform.DftNormalization;
import org.apache.commons.math3.transform.FastFourierTransformer;
import org.apache.commons.math3.transform.TransformType;

/**
 * The joint law of X = ln U and T = ln(V/U), by Fourier inversion of their {@link
 * CharacteristicFunction}. Both are taken to lie in one period around 0, so the density is a
 * Fourier series, which is integrated term by term.
 */
final class JointLaw {
  /**
   * How finely the law is computed.
   *
   * @param period the length of the interval that X and T are taken to lie in
   * @param frequencies the number of terms of the Fourier series on each side of 0
   * @param points the size of the grid in each variable, a power of 2 above twice the frequencies
   * @param lastPrime the bound on the primes that are multiplied out
   */
  record Resolution(double period, int frequencies, int points, int lastPrime) {
    /**
     * The tails fall doubly exponentially, so a short period is enough. The primes 2 and 3 add long
     * steps where they do not divide the base, and the period grows to take those in. A test
     * refines all four numbers.
     */
    static Resolution of(int base) {
      int period = 4 + (base % 2 == 0 ? 0 : 2) + (base % 3 == 0 ? 0 : 2);
      return new Resolution(period, 60 * period, period == 4 ? 1024 : 2048, 3000);
    }
  }

  /** The number of points of the grid that a value between two of them is interpolated from. */
  private static final int NODES = 10;

  /** The weights of Lagrange's formula for equally spaced nodes: ±C(9, i)/9!. */
  private static final double[] WEIGHTS =
      IntStream.range(0, NODES)
          .mapToDouble(
              i ->
                  IntStream.range(0, NODES)
                      .filter(j -> j != i)
                      .mapToDouble(j -> 1.0 / (i - j))
                      .reduce(1, (a, b) -> a * b))
          .toArray();

  private final Resolution resolution;
  private final int points;

  /** These are P(X ≤ x) and P(T ≤ t) at the points of the grid, with both ends of the period. */
  private final double[] belowX;

  private final double[] belowT;

  /** At [i][j] is the density of X at its point i, times P(T ≤ its point j) given that X. */
  private final double[][] joint;

  /** This is 1/U at each point of X. */
  private final double[] inverseU;

  JointLaw(RandomModel model, int base, Companion companion, Resolution resolution) {
    this.resolution = resolution;
    points = resolution.points;
    int frequencies = resolution.frequencies;
    CharacteristicFunction function =
        new CharacteristicFunction(
            model,
            base,
            companion,
            2 * Math.PI / resolution.period,
            frequencies,
            resolution.lastPrime);
    double[][][] integrals = new double[frequencies + 1][][];
    Arrays.setAll(integrals, j -> integral(function.real[j], function.imaginary[j]));
    belowT = integrals[0][0];
    double[][] ofX =
        withConjugates(
            j -> new double[] {function.real[j][frequencies], function.imaginary[j][frequencies]});
    belowX = integral(ofX[0], ofX[1])[0];
    joint = new double[points][points + 1];
    for (int column = 0; column <= points; column++) {
      int at = column;
      double[][] terms =
          withConjugates(j -> new double[] {integrals[j][0][at], integrals[j][1][at]});
      double[] densities = series(terms[0], terms[1])[0];
      for (int i = 0; i < points; i++) {
        joint[i][column] = densities[i];
      }
    }
    inverseU = new double[points];
    Arrays.setAll(inverseU, i -> Math.exp(resolution.period * (0.5 - (double) i / points)));
  }

  /** Extends the coefficients of a real function to the negative frequencies. */
  private double[][] withConjugates(IntFunction<double[]> coefficient) {
    int zero = resolution.frequencies;
    double[][] all = new double[2][2 * zero + 1];
    for (int j = 0; j <= zero; j++) {
      double[] value = coefficient.apply(j);
      all[0][zero - j] = value[0];
      all[1][zero - j] = -value[1];
      all[0][zero + j] = value[0];
      all[1][zero + j] = value[1];
    }
    return all;
  }

  /** Returns the real and imaginary parts of the Fourier series with these coefficients. */
  private double[][] series(double[] real, double[] imaginary) {
    double[][] values = new double[2][points];
    for (int k = 0; k < real.length; k++) {
      int frequency = k - resolution.frequencies;
      // The sign moves the start of the grid from 0 to minus half the period.
      double scale = (frequency % 2 == 0 ? 1 : -1) / resolution.period;
      values[0][Math.floorMod(frequency, points)] = scale * real[k];
      values[1][Math.floorMod(frequency, points)] = scale * imaginary[k];
    }
    FastFourierTransformer.transformInPlace(
        values, DftNormalization.STANDARD, TransformType.FORWARD);
    return values;
  }

  /** Integrates such a series from the start of the period to each point, and to its end. */
  private double[][] integral(double[] real, double[] imaginary) {
    int zero = resolution.frequencies;
    double[] re = new double[real.length];
    double[] im = new double[real.length];
    for (int k = 0; k < real.length; k++) {
      double inverse = k == zero ? 0 : resolution.period / (2 * Math.PI * (k - zero));
      re[k] = -imaginary[k] * inverse;
      im[k] = real[k] * inverse;
    }
    double[][] periodic = series(re, im);
    double[][] values = new double[2][points + 1];
    for (int i = 0; i <= points; i++) {
      values[0][i] = periodic[0][i % points] - periodic[0][0] + real[zero] * i / points;
      values[1][i] = periodic[1][i % points] - periodic[1][0] + imaginary[zero] * i / points;
    }
    return values;
  }

  /** Returns P(U ≤ bound). */
  double shareOfU(double bound) {
    return atLogarithm(belowX, bound);
  }

  /** Returns P(V/U ≤ bound). */
  double shareOfRatio(double bound) {
    return atLogarithm(belowT, bound);
  }

  /** Returns P(α·U + β·V ≤ bound), for β > 0, by the trapezoid rule in X. */
  double shareOfCombination(double alpha, double beta, double bound) {
    double sum = 0;
    for (int i = 0; i < points; i++) {
      sum += atLogarithm(joint[i], (bound * inverseU[i] - alpha) / beta);
    }
    return sum * resolution.period / points;
  }

  /** Interpolates an integral on the grid at ln(bound). It is constant near either end. */
  private double atLogarithm(double[] values, double bound) {
    double place = bound <= 0 ? 0 : (Math.log(bound) / resolution.period + 0.5) * points;
    if (place < NODES || place > points - NODES) {
      return place < NODES ? 0 : values[points];
    }
    int first = (int) place - NODES / 2 + 1;
    double product = 1;
    double sum = 0;
    for (int i = 0; i < NODES; i++) {
      double distance = place - (first + i);
      sum = sum * distance + product * WEIGHTS[i] * values[first + i];
      product *= distance;
    }
    return sum;
  }
}
