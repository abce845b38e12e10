package io.github.chisum.theory;

import java.util.List;
import java.util.stream.IntStream;

/** h from the sums E_k(B) of any base that is prime to N: (3.3) and Theorem 3.2. */
final class IntervalFormulas {
  private IntervalFormulas() {}

  static Equation all(Chi chi, int base) {
    LinearSum sum = new LinearSum();
    for (int k = 0; k < base; k++) {
      sum.add(-k, chi.intervalSum(k, base));
    }
    return sum.equation("-Σ k·E_k", (long) base - chi.at(base));
  }

  static Equation half(Chi chi, int base) {
    return relation(chi, base, base, "Σ (B-1-2k)·E_k");
  }

  static List<Equation> grouped(Chi chi, int base) {
    return divisors(base)
        .filter(divisor -> divisor < base)
        .mapToObj(divisor -> relation(chi, base, divisor, "(B₁ = " + divisor + ") Σ"))
        .toList();
  }

  /** Returns the divisors of B above 1. Each gives one relation. */
  static IntStream divisors(int base) {
    return IntStream.rangeClosed(2, base).filter(divisor -> base % divisor == 0);
  }

  /** Returns the coefficient of E_j(B), for j below ⌊B/2⌋, in the relation of the divisor B₁. */
  static int coefficient(int base, int divisor, int j) {
    int k = j / (base / divisor);
    return divisor - 1 - 2 * k;
  }

  private static Equation relation(Chi chi, int base, int divisor, String symbols) {
    LinearSum sum = new LinearSum();
    for (int j = 0; j < base / 2; j++) {
      sum.add(coefficient(base, divisor, j), chi.intervalSum(j, base));
    }
    return sum.equation(symbols, (long) divisor - chi.at(divisor));
  }
}
