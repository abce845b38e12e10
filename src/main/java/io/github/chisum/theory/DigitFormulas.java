package io.github.chisum.theory;

import java.util.PrimitiveIterator;
import java.util.function.ToLongFunction;

/** From Dirichlet's formula to the digits of x/N: sections 1 and 2, and (3.1). */
final class DigitFormulas {
  private DigitFormulas() {}

  static Equation dirichlet(Chi chi) {
    long sum = 0;
    for (long x = 1; x <= chi.n(); x++) {
      sum += chi.at(x) * x;
    }
    return new Equation("-Σ χ(x)·x", -sum, chi.n());
  }

  static Equation girstmair(Chi chi, int base) {
    PrimitiveIterator.OfLong digits = new Expansion(chi.n(), base).period(1).iterator();
    LinearSum sum = new LinearSum();
    for (int sign = -1; digits.hasNext(); sign = -sign) {
      sum.add(sign, digits.nextLong());
    }
    return sum.equation("Σ (-1)^i·a_i", base + 1L);
  }

  static Equation alternatingCycles(Chi chi, int base) {
    return overCycles(chi, base, cycle -> 1, Cycles.Cycle::alternatingSum)
        .equation("Σ_C Σ (-1)^i·a_i", base + 1L);
  }

  static Equation signedCycles(Chi chi, int base) {
    return overCycles(chi, base, cycle -> -chi.at(cycle.first()), Cycles.Cycle::digitSum)
        .equation("-Σ_C χ(C)·Σ a_i", base - 1L);
  }

  static Equation firstDigits(Chi chi, int base) {
    long sum = 0;
    for (long x = 1; x <= chi.n(); x++) {
      sum += chi.at(x) * (base * x / chi.n());
    }
    return new Equation("-Σ χ(x)·⌊" + base + "x/N⌋", -sum, (long) base - chi.at(base));
  }

  private static LinearSum overCycles(
      Chi chi, int base, ToLongFunction<Cycles.Cycle> sign, ToLongFunction<Cycles.Cycle> digits) {
    LinearSum sum = new LinearSum();
    Cycles.forEach(chi, base, cycle -> sum.add(sign.applyAsLong(cycle), digits.applyAsLong(cycle)));
    return sum;
  }
}
