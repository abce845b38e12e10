package io.github.chisum.forms.bounds;

import io.github.chisum.Internal;
import io.github.chisum.arithmetic.Integers;
import io.github.chisum.arithmetic.Kronecker;
import io.github.chisum.arithmetic.Primes;
import java.util.Arrays;

/**
 * Proved upper bounds on the class number of a field.
 *
 * <p>Let ρ(A) count the B mod 2A with B² ≡ D mod 4A. It is multiplicative: ρ(p^k) is 2 if p splits
 * and 0 if p is inert, and for a ramified p it is 1 for k = 1 and then 0. Each class has a reduced
 * form (A, B, C) with A ≤ X = √(N/3), so h ≤ Σ ρ(A) over A ≤ X.
 */
@Internal
public final class ClassNumberBound {
  private static final int SEGMENT = 1 << 16;

  /** No long has more primes. */
  private static final int MOST_RAMIFIED = 15;

  private ClassNumberBound() {}

  /**
   * Bounds that sum from χ at the listed primes alone, in about (m·log₂ X)²/2 steps. Rounding is
   * included.
   *
   * <p>Taking every other prime as split can only raise ρ. With z^b for a prime of degree b, every
   * A ≤ X becomes a term of degree at most K in
   *
   * <pre>
   * Π (1 + z^b)/(1 − z^b) over split primes  ·  Π (1 + z^b) over ramified primes
   * </pre>
   *
   * <p>so the coefficients up to K add up to at least Σ ρ(A). With s_j split primes of degree j,
   * the logarithmic derivative of the first product has the coefficients l_k = Σ 2j·s_j over the j
   * for which k/j is odd, and so its own satisfy k·c_k = Σ l_j·c_(k−j).
   *
   * <p>No term is negative, so a value is off by at most the factor (1 + 2^−53)^r for the most
   * roundings r on any path to it. Here r is below (K + 64)², which is below 2^24 for the K in use.
   * The last factor covers that.
   *
   * @param chi χ at each prime that the bins list
   */
  public static long fromSmallPrimes(long n, PrimeBins bins, byte[] chi) {
    int top = bins.greatestDegree(n);
    double[] split = new double[top + 1];
    Arrays.setAll(split, j -> (double) bins.unlisted(j));
    for (int i = 0; i < bins.size() && bins.degree(i) <= top; i++) {
      split[bins.degree(i)] += (chi[i] + 1) >> 1;
    }
    int[] ramified = new int[MOST_RAMIFIED];
    int count = 0;
    for (int i = 0; i < bins.size(); i++) {
      if (chi[i] == 0) {
        ramified[count++] = bins.degree(i);
      }
    }
    return fromCounts(split, Arrays.copyOf(ramified, count));
  }

  /**
   * Returns that bound, or the greatest long if it is greater.
   *
   * @param split the number of primes that are taken as split, for each degree up to K
   * @param ramified the degrees of the ramified primes
   */
  static long fromCounts(double[] split, int[] ramified) {
    int top = split.length - 1;
    double[] l = new double[top + 1];
    for (int j = 1; j <= top; j++) {
      for (int k = j; k <= top; k += 2 * j) {
        l[k] += 2 * j * split[j];
      }
    }
    double[] c = new double[top + 1];
    c[0] = 1;
    for (int k = 1; k <= top; k++) {
      c[k] = convolution(l, c, k) / k;
    }
    for (int degree : ramified) {
      for (int k = top; k >= degree; k--) {
        c[k] += c[k - degree];
      }
    }
    double sum = 0;
    for (double coefficient : c) {
      sum += coefficient;
    }
    return (long) (sum * (1 + 0x1p-28));
  }

  /** Four sums at once, since each addition would wait for the one before. */
  private static double convolution(double[] l, double[] c, int k) {
    double s0 = 0;
    double s1 = 0;
    double s2 = 0;
    double s3 = 0;
    int j = 1;
    for (; j + 3 <= k; j += 4) {
      s0 += l[j] * c[k - j];
      s1 += l[j + 1] * c[k - j - 1];
      s2 += l[j + 2] * c[k - j - 2];
      s3 += l[j + 3] * c[k - j - 3];
    }
    for (; j <= k; j++) {
      s0 += l[j] * c[k - j];
    }
    return s0 + s1 + s2 + s3;
  }

  /**
   * Returns Σ ρ(A) itself, in about √N steps. It is below 2h. For ρ(A) counts the primitive vectors
   * of value A in all classes, up to sign, and a reduced form takes values up to X only at (1, 0)
   * and (0, 1); the principal form does so only at the first. For N = 3 and 4 the sum is 1.
   */
  public static long exactSum(long n) {
    long top = Integers.floorSqrt(n / 3);
    int[] primes = Primes.upTo((int) Integers.floorSqrt(top));
    int[] rho = new int[(int) Math.min(SEGMENT, top)];
    int[] rest = new int[rho.length];
    long sum = 0;
    for (int from = 1; from <= top; from += SEGMENT) {
      int size = (int) Math.min(SEGMENT, top - from + 1);
      for (int i = 0; i < size; i++) {
        rho[i] = 1;
        rest[i] = from + i;
      }
      for (int p : primes) {
        int chi = Kronecker.symbol(-n, p);
        for (int i = Math.floorMod(-from, p); i < size; i += p) {
          rest[i] /= p;
          rho[i] *= chi == 0 && rest[i] % p == 0 ? 0 : 1 + chi;
          while (rest[i] % p == 0) {
            rest[i] /= p;
          }
        }
      }
      for (int i = 0; i < size; i++) {
        sum += rho[i] == 0 || rest[i] == 1 ? rho[i] : rho[i] * (1 + Kronecker.symbol(-n, rest[i]));
      }
    }
    return sum;
  }
}
