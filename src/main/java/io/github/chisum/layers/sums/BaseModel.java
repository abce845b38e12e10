package io.github.chisum.layers.sums;

import io.github.chisum.arithmetic.Integers;
import io.github.chisum.arithmetic.Primes;
import io.github.chisum.model.Signs;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;

/**
 * The random model for one base. Let T_r be the sum of χ(n)/n over the n ≡ r mod B that are prime
 * to B. Given χ at the primes of B, each E_k(B)/√N is a fixed combination of the T_r. At every
 * other prime χ(p) is an independent sign, or 0 with the chance 1/(p + 1) unless N is prime, and
 * multiplies T by Σ (χ(p)/p)^j·[r → r·p^j]. So the means of T_r and of T_r·T_s follow prime by
 * prime, here to about 10^−6.
 */
final class BaseModel {
  /**
   * The primes from here on differ so little from 1 that each class mod B is taken as one factor.
   */
  private static final int SINGLE = 1000;

  private static final int[] PRIMES = Primes.upTo(1 << 20);
  private static final double NEGLIGIBLE = 1e-15;
  private static final Map<List<Object>, BaseModel> MODELS = new ConcurrentHashMap<>();

  private final int base;
  private final boolean prime;
  private final int[] units;

  /** At [a][b] is a·b mod B. */
  private final int[][] times;

  private double[] first;
  private double[][] second;

  private BaseModel(int base, boolean prime) {
    this.base = base;
    this.prime = prime;
    units = IntStream.range(1, base).filter(r -> Integers.gcd(r, base) == 1).toArray();
    times = new int[base][];
    Arrays.setAll(times, a -> IntStream.range(0, base).map(b -> a * b % base).toArray());
    first = new double[base];
    second = new double[base][base];
    first[1] = 1;
    second[1][1] = 1;
    double[] squares = new double[base];
    for (int p : PRIMES) {
      double nonzero = prime ? 1 : p / (p + 1.0);
      if (p >= SINGLE) {
        squares[p % base] += nonzero / p / p;
      } else if (base % p != 0) {
        include(p % base, 1.0 / p, nonzero);
      }
    }
    Arrays.stream(units).forEach(r -> include(r, Math.sqrt(squares[r]), 1));
  }

  /** Returns the model for prime N, or that for all. */
  static BaseModel of(int base, boolean prime) {
    return MODELS.computeIfAbsent(List.of(base, prime), key -> new BaseModel(base, prime));
  }

  /** Multiplies in a prime of this residue and inverse. Odd powers of its sign have the mean 0. */
  private void include(int residue, double inverse, double nonzero) {
    double[] means = first.clone();
    double[][] products = Arrays.stream(second).map(double[]::clone).toArray(double[][]::new);
    int[] powers = IntStream.iterate(1, power -> power * residue % base).limit(64).toArray();
    double weight = nonzero * inverse * inverse;
    for (int degree = 2; weight > NEGLIGIBLE; degree += 2, weight *= inverse * inverse) {
      for (int r : units) {
        means[times[powers[degree]][r]] += weight * first[r];
        for (int i = 0; i <= degree; i++) {
          double[] target = products[times[powers[i]][r]];
          int[] moved = times[powers[degree - i]];
          for (int s : units) {
            target[moved[s]] += weight * second[r][s];
          }
        }
      }
    }
    first = means;
    second = products;
  }

  /** Returns the coefficient of each T_r in E_k(B)/√N, for the signs at the primes of B. */
  double[] coefficients(String signs, int k) {
    double[] c = new double[base];
    Arrays.setAll(c, r -> (cos(r * k) - cos(r * (k + 1))) / Math.PI);
    for (long prime : Primes.dividing(base)) {
      int p = (int) prime;
      double ratio = (double) Signs.chi(base, signs).applyAsInt(p) / p;
      double[] before = c.clone();
      int power = p % base;
      for (double weight = ratio;
          Math.abs(weight) > NEGLIGIBLE;
          weight *= ratio, power = power * p % base) {
        for (int r = 0; r < base; r++) {
          c[r] += weight * before[r * power % base];
        }
      }
    }
    // What is left of a sum that vanishes is rounding.
    Arrays.setAll(c, r -> Math.abs(c[r]) < 1e-13 ? 0 : c[r]);
    return c;
  }

  private double cos(int multiple) {
    return StrictMath.cos(2 * Math.PI * (multiple % base) / base);
  }

  /** Returns the value of a combination at one vector T. */
  double value(double[] coefficients, double[] t) {
    double value = 0;
    for (int r : units) {
      value += coefficients[r] * t[r];
    }
    return value;
  }

  double mean(double[] coefficients) {
    return value(coefficients, first);
  }

  double variance(double[] coefficients) {
    double[] products =
        Arrays.stream(second).mapToDouble(row -> value(coefficients, row)).toArray();
    return Math.max(0, value(coefficients, products) - Math.pow(mean(coefficients), 2));
  }

  /** Returns the same random vectors T at each call. The primes above 1,000 are left out. */
  double[][] draws(int count) {
    SplittableRandom random = new SplittableRandom(base);
    double[][] draws = new double[count][base];
    double[] before = new double[base];
    for (double[] t : draws) {
      t[1] = 1;
      for (int i = 0; PRIMES[i] < SINGLE; i++) {
        int p = PRIMES[i];
        if (base % p != 0 && (prime || random.nextInt(p + 1) > 0)) {
          double ratio = (random.nextBoolean() ? 1.0 : -1.0) / p;
          System.arraycopy(t, 0, before, 0, base);
          int power = p % base;
          for (double weight = ratio;
              Math.abs(weight) > 1e-4;
              weight *= ratio, power = power * p % base) {
            int[] moved = times[power];
            for (int r : units) {
              t[moved[r]] += weight * before[r];
            }
          }
        }
      }
    }
    return draws;
  }
}
