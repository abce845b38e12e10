package io.github.chisum.engine.rows;

import io.github.chisum.CheckFailedException;
import io.github.chisum.arithmetic.Companion;
import io.github.chisum.arithmetic.Discriminant;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * How the twelfths of a field with N above 4 follow from h and from the class number h' of its
 * companion Q(√(3D)): 4·E_k(12) = ofH(k)·h + ofG(k)·g, where g is a small multiple of h'. These are
 * the {@link SumFormulas} of base 12, in tables by N mod 288.
 */
public final class Twelfths {
  public static final int PERIOD = 288;
  private static final int[] OF_G = quarters(Companion.TWELVE, 0, 0);
  private static final Twelfths[] BY_RESIDUE = new Twelfths[PERIOD];

  static {
    for (int n = 0; n < PERIOD; n++) {
      if (Discriminant.hasFundamentalResidue(n) && n % 9 != 0) {
        BY_RESIDUE[n] = new Twelfths(n);
      }
    }
  }

  public final int[] ofH;

  /** g/h' = √(12N/N')·(1 − χ'(2)/2)·(1 − χ'(3)/3). */
  public final int multiplier;

  /** ω of the companion, less ω of the field. */
  public final int extraPrimes;

  private Twelfths(long n) {
    ofH = ofH(Rows.chi2(n), Rows.chi3(n));
    multiplier = Companion.TWELVE.multiplier(n);
    extraPrimes = Companion.TWELVE.extraPrimes(n);
  }

  public static Twelfths of(long n) {
    return BY_RESIDUE[(int) (n % PERIOD)];
  }

  /** Returns |D'| for the companion of the field of discriminant −n. */
  public static long companion(long n) {
    return Companion.TWELVE.n(n);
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

  private static void requireWhole(long quadruple, long n, long h, long companion) {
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

  /** Returns E_0(12) … E_5(12), which h and E_0(12) determine for N above 4. */
  public static long[] fromFirst(long n, long h, long first) {

    int[] ofH = of(n).ofH;
    long[] e = new long[Rows.SUMS];
    Arrays.setAll(e, k -> (ofH[k] * h + OF_G[k] * (ofH[0] * h - 4 * first)) / 4);
    return e;
  }

  /** Returns the six coefficients of h in 4·E_k(12), where a = χ(2) and b = χ(3). */
  public static int[] ofH(int a, int b) {
    return quarters(Companion.SELF, a, b);
  }

  private static int[] quarters(Companion of, int a, int b) {
    return IntStream.range(0, Rows.SUMS)
        .map(k -> new SumFormulas(12).coefficient(of, k, p -> p == 2 ? a : b) / 2)
        .toArray();
  }

  /** Returns the coefficient of g in 4·E_k(12). */
  public static int ofG(int k) {
    return OF_G[k];
  }
}
