package io.github.chisum.theory;

import io.github.chisum.arithmetic.BadInputException;

/** The involutions ξ, η and λ of the x below N and prime to it (sections 3 and 5). */
public final class Symmetries {
  private Symmetries() {}

  /** Returns ξ(x) = N − x, the reflection in N/2. It changes the sign of χ. */
  public static long xi(Chi chi, long x) {
    requireUnit(chi, x);
    return chi.n() - x;
  }

  /** Returns η(x) = x ± N/2, which swaps the halves, for even D. It changes the sign of χ. */
  public static long eta(Chi chi, long x) {
    Hypothesis.EVEN.require("η", chi, 0);
    requireUnit(chi, x);
    return 2 * x < chi.n() ? x + chi.n() / 2 : x - chi.n() / 2;
  }

  /** Returns λ(x), the reflection in N/4 or 3N/4, for even D. It equals ξηx, and keeps χ. */
  public static long lambda(Chi chi, long x) {
    Hypothesis.EVEN.require("λ", chi, 0);
    requireUnit(chi, x);
    return (2 * x < chi.n() ? chi.n() / 2 : 3 * chi.n() / 2) - x;
  }

  private static void requireUnit(Chi chi, long x) {
    if (x < 1 || x > chi.n() || chi.at(x) == 0) {
      throw new BadInputException(
          "The symmetries need x from 1 to N and prime to N = " + chi.n() + ", not " + x + ".");
    }
  }
}
