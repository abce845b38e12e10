package io.github.chisum.theory;

import io.github.chisum.arithmetic.Discriminant;

/** Gauss's definition of h, which owes nothing to χ and so can judge every formula. */
public final class ReducedForms {
  private ReducedForms() {}

  /**
   * Counts the forms (a, b, c) of discriminant D with |b| ≤ a ≤ c, and b ≥ 0 if |b| = a or a = c.
   * It takes about N/14 divisions.
   */
  public static long classNumber(Discriminant d) {
    long count = 0;
    for (long b = d.n() % 2; 3 * b * b <= d.n(); b += 2) {
      long ac = (d.n() + b * b) / 4;
      for (long a = Math.max(b, 1); a * a <= ac; a++) {
        if (ac % a == 0) {
          count += b == 0 || b == a || a * a == ac ? 1 : 2;
        }
      }
    }
    return count;
  }
}
