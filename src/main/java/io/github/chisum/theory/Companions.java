package io.github.chisum.theory;

import io.github.chisum.arithmetic.Discriminant;
import io.github.chisum.arithmetic.Integers;
import java.util.List;
import java.util.Optional;
import java.util.function.IntUnaryOperator;

/**
 * Beyond the paper: classical identities that give the sum it leaves free, E_0(B), from the class
 * numbers of other fields.
 */
final class Companions {
  /** The term coefficient·h(twist·D). */
  record Term(int coefficient, int twist) {}

  /** The identity denominator·E_0(B) = Σ terms, for D &lt; −4 prime to B. */
  record Identity(int denominator, List<Term> terms) {
    long rightSide(Discriminant d) {
      return terms.stream()
          .mapToLong(
              term ->
                  term.coefficient * ReducedForms.classNumber(new Discriminant(term.twist * d.d())))
          .sum();
    }

    @Override
    public String toString() {
      LinearText sum = new LinearText();
      terms.forEach(
          term -> sum.add(term.coefficient, term.twist == 1 ? "h" : "h(" + term.twist + "D)"));
      return denominator + "·E_0 = " + sum;
    }
  }

  private Companions() {}

  /** Returns the identity for B = 5, 8, 12 or 24, given χ at the primes of B. */
  static Optional<Identity> firstSum(int base, IntUnaryOperator chi) {
    int a = base % 2 == 0 ? chi.applyAsInt(2) : 0;
    int b = base % 3 == 0 ? chi.applyAsInt(3) : 0;
    return switch (base) {
      case 5 -> identity(4, new Term(5 - chi.applyAsInt(5), 1), new Term(-1, 5));
      case 8 -> identity(4, new Term(5 - a, 1), new Term(-1, 8));
      case 12 -> identity(4, new Term(4 + (1 - a) * (1 - b), 1), new Term(-1, 12));
      case 24 ->
          identity(
              8,
              new Term(8 - (1 - a) * (1 - b), 1),
              new Term(-1 - b, 8),
              new Term(-a, 12),
              new Term(-1, 24));
      default -> Optional.empty();
    };
  }

  private static Optional<Identity> identity(int denominator, Term... terms) {
    return Optional.of(new Identity(denominator, List.of(terms)));
  }

  /** Returns 4·S(1/12) … 4·S(6/12) for any D &lt; −4, from h and the field Q(√(3D)). */
  static List<Long> twelfthsTimesFour(Discriminant d, long h) {
    Discriminant companion = Discriminant.ofField(3 * d.d());
    long g =
        Integers.floorSqrt(12 * d.d() / companion.d())
            * (2 - companion.chi(2))
            * (3 - companion.chi(3))
            * ReducedForms.classNumber(companion)
            / 6;
    long a = d.chi(2);
    long b = d.chi(3);
    long c = 4 + (a * a - a) * (1 - b);
    return List.of(
        c * h - g,
        2 * (1 + a + b - a * b) * h,
        2 * (2 + a - a * a) * h,
        2 * (3 - b) * h,
        c * h + g,
        4 * (2 - a) * h);
  }
}
