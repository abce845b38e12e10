package io.github.chisum.engine.rows;

import io.github.chisum.arithmetic.Bases;
import io.github.chisum.arithmetic.Companion;
import io.github.chisum.arithmetic.Integers;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The sums E_k(B) in class numbers, for a base that divides 24 or 10. For each D &lt; −4 whose N
 * does not divide B, 8·E_k(B) is a whole combination of h and of the G_t of the {@link Companion}s
 * whose t divides B. Its coefficients depend on χ at the primes of B.
 */
public record SumFormulas(int base) {
  /** The formulas leave out some fields up to this N, which are summed by the series. */
  public static final int EXCEPTIONS = 24;

  public SumFormulas {
    if (!covers(base)) {
      throw new IllegalArgumentException(
          "Class numbers do not give the sums in base " + base + ".");
    }
  }

  /** Tells whether class numbers give all the sums in a base. */
  public static boolean covers(int base) {
    return Bases.hasRealCharacters(base);
  }

  /** Returns the companions that it needs, which are none for the bases 2, 3, 4 and 6. */
  public List<Companion> companions() {
    return Stream.of(Companion.values())
        .filter(one -> one != Companion.SELF && base % one.t() == 0)
        .toList();
  }

  /**
   * Returns the coefficient of G_t in 8·E_k(B), or that of h for {@link Companion#SELF}, given χ at
   * the primes of the base.
   */
  public int coefficient(Companion of, int k, IntUnaryOperator chi) {
    return inPartialSum(of, k + 1, chi) - inPartialSum(of, k, chi);
  }

  /**
   * Returns such a coefficient in 8·S(j/B). In the Fourier series of S, 1 − cos(2πmj/B) is a sum of
   * real characters of m, and each of those gives h or a G_t times Euler factors at the primes of
   * the denominator. The numbers below are those factors, with a, b and c for χ at 2, 3 and 5.
   */
  private int inPartialSum(Companion of, int j, IntUnaryOperator chi) {
    int common = (int) Integers.gcd(j, base);
    int denominator = base / common;
    int a = denominator % 2 == 0 ? chi.applyAsInt(2) : 0;
    int b = denominator % 3 == 0 ? chi.applyAsInt(3) : 0;
    int c = denominator % 5 == 0 ? chi.applyAsInt(5) : 0;
    if (of == Companion.SELF) {
      return switch (denominator) {
        case 2 -> 8 * (2 - a);
        case 3 -> 4 * (3 - b);
        case 4 -> 4 * (2 + a - a * a);
        case 5 -> 2 * (5 - c);
        case 6 -> 4 * (1 + a + b - a * b);
        case 8 -> 2 * (4 + a * a - a);
        case 10 -> 2 * (4 - (1 - a) * (1 - c));
        case 12 -> 2 * (4 + (a * a - a) * (1 - b));
        case 24 -> 8 - a * a * (1 - a) * (1 - b);
        default -> 0;
      };
    }
    int size;
    if (denominator % of.t() != 0) {
      size = 0;
    } else if (denominator == 24) {
      size = of == Companion.EIGHT ? 1 + b : of == Companion.TWELVE ? a : 1;
    } else {
      size = denominator == 10 ? 2 * (1 + a) : 2;
    }
    return -size * of.twist(j / common);
  }

  /**
   * Returns the weight of E_k(B), for k below B/2, in G_t = −2·Σ (t/j)·S(j/t), where j runs below
   * t/2. So the sums give their companions back.
   */
  public int weightIn(Companion of, int k) {
    return -2
        * IntStream.rangeClosed(1, of.t() / 2)
            .filter(j -> k < j * (base / of.t()))
            .map(of::twist)
            .sum();
  }
}
