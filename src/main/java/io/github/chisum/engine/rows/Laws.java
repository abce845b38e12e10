package io.github.chisum.engine.rows;

import io.github.chisum.CheckFailedException;
import io.github.chisum.arithmetic.Kronecker;

/** What every row must satisfy, whatever computed it. */
public final class Laws {
  private Laws() {}

  /**
   * Checks each row by genus theory, for its field and its companion, and by the five relations
   * among its twelfths.
   *
   * @throws CheckFailedException at the first row that breaks a law
   */
  public static void check(Rows rows) {
    for (int row = 0; row < rows.size; row++) {
      checkGenus(rows.n[row], "h", rows.h[row], rows.omega[row]);
      if (rows.n[row] <= 4) {
        checkByDefinition(rows, row);
      } else {
        checkRelations(rows, row);
        checkParity(rows, row);
      }
    }
  }

  /** Checks as much of each row as the detail says that it has. */
  public static void check(Rows rows, Detail detail) {
    if (detail == Detail.TWELFTHS) {
      check(rows);
    } else {
      checkGenus(rows);
    }
  }

  /** Checks only h, by genus theory. */
  public static void checkGenus(Rows rows) {
    for (int row = 0; row < rows.size; row++) {
      checkGenus(rows.n[row], "h", rows.h[row], rows.omega[row]);
    }
  }

  /** With ω primes in the discriminant, 2^(ω−1) divides h, and h is odd exactly when ω = 1. */
  public static void checkGenus(long n, String name, long h, int omega) {
    // No class number of a field up to 10^16 comes near this, and the other checks rely on it.
    if (h >= 1 << 30) {
      throw new CheckFailedException(n, name + " = " + h + " is far too large");
    }
    long mask = (1L << Math.max(omega - 1, 1)) - 1;
    if (h < 1 || (h & mask) != (omega == 1 ? 1 : 0)) {
      throw new CheckFailedException(
          n,
          name
              + " = "
              + h
              + ", but genus theory asks for a positive "
              + (omega == 1 ? "odd number" : "multiple of " + (mask + 1)));
    }
  }

  /**
   * For prime N, E_0(12) adds ⌊N/12⌋ signs and has that parity. This is one bit more than genus
   * theory knows about the companion.
   */
  static void checkParity(Rows rows, int row) {
    long n = rows.n[row];
    if (rows.omega[row] == 1 && n % 2 == 1 && ((rows.e[0][row] ^ n / 12) & 1) != 0) {
      throw new CheckFailedException(
          n, "E_0(12) = " + rows.e[0][row] + " cannot be a sum of " + n / 12 + " signs");
    }
  }

  private static void checkRelations(Rows rows, int row) {
    long n = rows.n[row];
    long h = rows.h[row];
    Twelfths twelfths = Twelfths.of(n);
    long g = twelfths.ofH[0] * h - 4L * rows.e[0][row];
    for (int k = 1; k < Rows.SUMS; k++) {
      long expected = twelfths.ofH[k] * h + Twelfths.ofG(k) * g;
      if (4L * rows.e[k][row] != expected) {
        throw new CheckFailedException(
            n,
            "E_"
                + k
                + "(12) = "
                + rows.e[k][row]
                + ", but h = "
                + h
                + " and E_0(12) = "
                + rows.e[0][row]
                + " make it "
                + expected / 4.0);
      }
    }
    if (g % twelfths.multiplier != 0) {
      throw new CheckFailedException(
          n, "E_0(12) = " + rows.e[0][row] + " and h = " + h + " give the companion no whole h");
    }
    checkGenus(
        n, "the companion's h", g / twelfths.multiplier, rows.omega[row] + twelfths.extraPrimes);
  }

  /** −3 and −4 lie outside the relations. A twelfth of their period holds at most one integer. */
  private static void checkByDefinition(Rows rows, int row) {
    long n = rows.n[row];
    for (int k = 0; k < Rows.SUMS; k++) {
      long x = (k + 1) * n / 12;
      int expected = x > k * n / 12 ? Kronecker.symbol(-n, x) : 0;
      if (rows.e[k][row] != expected) {
        throw new CheckFailedException(
            n, "E_" + k + "(12) = " + rows.e[k][row] + ", but its terms add up to " + expected);
      }
    }
  }
}
