package io.github.chisum.engine;

import io.github.chisum.Frozen;
import io.github.chisum.Internal;
import io.github.chisum.arithmetic.Discriminant;
import io.github.chisum.arithmetic.Integers;
import io.github.chisum.arithmetic.Kronecker;
import java.util.Arrays;

/**
 * How the twelfths of a field with N above 4 follow from h and from the class number h' of its
 * companion Q(√(3D)): 4·E_k(12) = ofH(k)·h + ofG(k)·g, where g is a small multiple of h'. All of
 * this depends only on N mod 288.
 */
@Internal
@Frozen
public final class Twelfths {
  public static final int PERIOD = 288;
  private static final int[] OF_G = {-1, 1, 0, 0, 1, -1};
  private static final Twelfths[] BY_RESIDUE = new Twelfths[PERIOD];

  static {
    for (int n = 0; n < PERIOD; n++) {
      if (Discriminant.hasFundamentalResidue(n) && n % 9 != 0) {
        BY_RESIDUE[n] = new Twelfths(n);
      }
    }
  }

  final int[] ofH;

  /** g/h' = √(12N/N')·(1 − χ'(2)/2)·(1 − χ'(3)/3). */
  final int multiplier;

  /** ω of the companion, less ω of the field. */
  public final int extraPrimes;

  private Twelfths(long n) {
    long companion = companion(n);
    ofH = ofH(Rows.chi2(n), Rows.chi3(n));
    multiplier =
        (int) Integers.floorSqrt(12 * n / companion)
            * (2 - Kronecker.symbol(-companion, 2))
            * (3 - Kronecker.symbol(-companion, 3))
            / 6;
    extraPrimes = (n % 3 == 0 ? -1 : 1) + (int) (n % 2 - companion % 2);
  }

  public static Twelfths of(long n) {
    return BY_RESIDUE[(int) (n % PERIOD)];
  }

  /** Returns |D'| for the companion of the field of discriminant −n. */
  public static long companion(long n) {
    long m = n % 3 == 0 ? n / 3 : 3 * n;
    return n % 2 == 1 ? 4 * m : n % 8 == 4 ? m / 4 : m;
  }

  /** Sets the twelfths of a row from its h and its companion's, and checks them. */
  public static void fill(Rows rows, int row, long companion) {
    long n = rows.n[row];
    long h = rows.h[row];
    Twelfths twelfths = of(n);
    Laws.checkGenus(n, "the companion's h", companion, rows.omega[row] + twelfths.extraPrimes);
    long all = 0;
    for (int k = 0; k < Rows.SUMS; k++) {
      long quadruple = twelfths.quadruple(k, h, companion);
      all |= quadruple;
      rows.e[k][row] = (int) (quadruple >> 2);
    }
    requireWhole(all, n, h, companion);
    Laws.checkParity(rows, row);
  }

  /** Returns 4·E_k(12). */
  public long quadruple(int k, long h, long companion) {
    return ofH[k] * h + OF_G[k] * (multiplier * companion);
  }

  public static void requireWhole(long quadruple, long n, long h, long companion) {
    if ((quadruple & 3) != 0) {
      throw new CheckFailedException(
          n, "h = " + h + " and the companion's h = " + companion + " give no whole twelfths");
    }
  }

  /** Returns the companion's h that a row implies. The companions of −3 and −4 are each other. */
  public static long companionH(Rows rows, int row) {
    long n = rows.n[row];
    Twelfths twelfths = of(n);
    long g = (long) twelfths.ofH[0] * rows.h[row] - 4L * rows.e[0][row];
    return n <= 4 ? 1 : g / twelfths.multiplier;
  }

  /** Returns E_0(12) … E_5(12), which h and E_0(12) determine. */
  public static long[] fromFirst(long n, long h, long first) {
    if (n <= 4) {
      return Arrays.copyOf(Series.sums(new Discriminant(-n), 12).e(), Rows.SUMS);
    }
    int[] ofH = of(n).ofH;
    long[] e = new long[Rows.SUMS];
    Arrays.setAll(e, k -> (ofH[k] * h + OF_G[k] * (ofH[0] * h - 4 * first)) / 4);
    return e;
  }

  /** Returns the six coefficients of h in 4·E_k(12), where a = χ(2) and b = χ(3). */
  public static int[] ofH(int a, int b) {
    int c = 4 + (a * a - a) * (1 - b);
    int[] s = {c, 2 * (1 + a + b - a * b), 2 * (2 + a - a * a), 2 * (3 - b), c, 4 * (2 - a)};
    for (int k = s.length - 1; k > 0; k--) {
      s[k] -= s[k - 1];
    }
    return s;
  }

  /** Returns the coefficient of g in 4·E_k(12). */
  public static int ofG(int k) {
    return OF_G[k];
  }
}
