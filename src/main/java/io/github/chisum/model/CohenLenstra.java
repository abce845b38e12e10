package io.github.chisum.model;

import java.util.List;

/** Cohen and Lenstra's heuristic: for odd p, a p-part G has a chance in proportion to 1/|Aut G|. */
public final class CohenLenstra {
  private CohenLenstra() {}

  /** Returns the chance that the p-rank is r. */
  public static double ofRank(int p, int rank) {
    double part = eta(p, rank);
    return eta(p, Integer.MAX_VALUE) / Math.pow(p, rank * rank) / part / part;
  }

  /** Returns the chance of the group with these cyclic factors, largest first. */
  public static double ofGroup(int p, List<Long> invariants) {
    double automorphisms = 1;
    for (int i = 0; i < invariants.size(); i++) {
      // Endomorphisms number Π gcd(a_i, a_j). Among equal factors, they must be invertible mod p.
      int equalBefore = i - invariants.indexOf(invariants.get(i));
      automorphisms *=
          Math.pow((double) invariants.get(i), 2 * i + 1) * (1 - Math.pow(p, -1 - equalBefore));
    }
    return eta(p, Integer.MAX_VALUE) / automorphisms;
  }

  /** Returns Π (1 − p^−i) over 1 ≤ i ≤ terms. */
  private static double eta(int p, int terms) {
    double product = 1;
    double power = 1.0 / p;
    for (int i = 0; i < terms && power > 1e-18; i++, power /= p) {
      product *= 1 - power;
    }
    return product;
  }
}
