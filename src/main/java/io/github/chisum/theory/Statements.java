package io.github.chisum.theory;

import static io.github.chisum.theory.Hypothesis.COPRIME_BASE;
import static io.github.chisum.theory.Hypothesis.EVEN;
import static io.github.chisum.theory.Hypothesis.MORE_UNITS;
import static io.github.chisum.theory.Hypothesis.ODD;
import static io.github.chisum.theory.Hypothesis.PRIME_TO_3;
import static io.github.chisum.theory.Hypothesis.PRIME_TO_5;
import static io.github.chisum.theory.Hypothesis.TWO_UNITS;
import static io.github.chisum.theory.Symmetries.eta;
import static io.github.chisum.theory.Symmetries.lambda;
import static io.github.chisum.theory.Symmetries.xi;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.LongPredicate;

/** The catalogue of statements, with the checks of those that are not formulas for h. */
final class Statements {
  private Statements() {}

  static List<Statement> all() {
    RelationChecks relations = new RelationChecks();
    return List.of(
        claim("Section 1", "χ by cases is the Kronecker symbol", Statements::kronecker),
        formula(Formula.DIRICHLET),
        formula(Formula.GIRSTMAIR),
        claim("Lemma 2.1", "digits from residues", Statements::digits, COPRIME_BASE),
        formula(Formula.ALTERNATING_CYCLES),
        formula(Formula.SIGNED_CYCLES),
        formula(Formula.FIRST_DIGITS),
        claim(
            "Lemma 3.1", "the first digit names the interval", Statements::intervals, COPRIME_BASE),
        formula(Formula.INTERVALS),
        formula(Formula.HALF_INTERVALS),
        formula(Formula.GROUPED_INTERVALS),
        claim(
            "Theorem 3.2 (ξ)",
            "E_(B-1-k) = -E_k",
            Statements::antisymmetry,
            TWO_UNITS,
            COPRIME_BASE),
        formula(Formula.HALVES),
        formula(Formula.QUARTERS),
        formula(Formula.SIXTHS),
        formula(Formula.FIRST_SIXTH),
        formula(Formula.TWELFTHS),
        claim("Section 5", "the symmetries ξ, η, λ", Statements::symmetries, TWO_UNITS, EVEN),
        formula(Formula.FIRST_QUARTER),
        formula(Formula.SPLIT_QUARTER),
        claim(
            "Short sum",
            "one for every D",
            (chi, h, base) -> unmet(ShortFormulas.shortest(chi), h),
            TWO_UNITS),
        claim("Units", "(1.1) for -3 and -4", Statements::units, MORE_UNITS),
        claim("Companion", "twelfths from h and Q(√(3D))", Statements::twelfths, TWO_UNITS),
        firstSum(5, "h(5D)", TWO_UNITS, PRIME_TO_5),
        firstSum(8, "h(8D)", TWO_UNITS, ODD),
        firstSum(12, "h(12D)", TWO_UNITS, ODD, PRIME_TO_3),
        firstSum(24, "h(8D), h(12D), h(24D)", TWO_UNITS, ODD, PRIME_TO_3),
        claim(
            "All relations",
            "E_k from h and the free sums",
            (chi, h, base) -> relations.fromFreeSums(chi, h, base),
            TWO_UNITS,
            Hypothesis.NO_DIVISOR_OF_BASE),
        claim(
            "Class numbers",
            "E_k from h(tD)",
            (chi, h, base) -> relations.fromClassNumbers(chi, h, base),
            TWO_UNITS,
            Hypothesis.NO_DIVISOR_OF_BASE,
            Hypothesis.BASE_OF_REAL_CHARACTERS));
  }

  private static Statement claim(
      String name, String title, Statement.Check check, Hypothesis... hypotheses) {
    return new Statement(name, title, List.of(hypotheses), check);
  }

  private static Statement formula(Formula formula) {
    return new Statement(
        formula.label(),
        formula.title(),
        formula.hypotheses,
        (chi, h, base) -> unmet(formula.equations(chi, base), h));
  }

  private static Optional<String> unmet(List<Equation> equations, long h) {
    return equations.stream()
        .filter(equation -> !equation.holdsFor(h))
        .findFirst()
        .map(equation -> equation + " is false, with h = " + h);
  }

  private static Statement firstSum(int base, String sources, Hypothesis... hypotheses) {
    return claim(
        "E_0(" + base + ")",
        "from h, " + sources,
        (chi, h, unused) -> {
          Companions.Identity identity = Companions.firstSum(base, chi::at).orElseThrow();
          return differ(
              identity.toString(),
              identity.denominator() * chi.intervalSum(0, base),
              identity.rightSide(chi.discriminant()));
        },
        hypotheses);
  }

  private static Optional<String> kronecker(Chi chi, long h, int base) {
    return firstFailing("x", 1, chi.n(), x -> chi.at(x) == chi.discriminant().chi(x));
  }

  /** Compares the lemma with long division, over the period of the first member of each cycle. */
  private static Optional<String> digits(Chi chi, long h, int base) {
    Expansion expansion = new Expansion(chi.n(), base);
    List<String> failures = new ArrayList<>();
    Cycles.forEach(
        chi,
        base,
        cycle -> {
          long x = cycle.first();
          long power = 1;
          for (long i = 1; i <= cycle.length() && failures.isEmpty(); i++) {
            if (expansion.digit(x) != expansion.digitFromPower(cycle.first(), power)) {
              failures.add("it fails at digit " + i + " of " + cycle.first() + "/" + chi.n());
            }
            x = expansion.remainder(x);
            power = power * base % chi.n();
          }
        });
    return failures.stream().findFirst();
  }

  /** The open intervals are disjoint, so an x in the right one is in no other. */
  private static Optional<String> intervals(Chi chi, long h, int base) {
    long n = chi.n();
    return firstFailing(
        "x",
        1,
        n,
        x -> {
          long k = base * x / n;
          return (k * n < base * x && base * x < (k + 1) * n) || chi.at(x) == 0;
        });
  }

  private static Optional<String> antisymmetry(Chi chi, long h, int base) {
    long[] e = chi.intervalSums(base);
    return firstFailing("k", 0, base - 1, k -> e[base - 1 - (int) k] == -e[(int) k]);
  }

  private static Optional<String> symmetries(Chi chi, long h, int base) {
    return firstFailing(
        "x",
        1,
        chi.n(),
        x ->
            chi.at(x) == 0
                || (chi.at(xi(chi, x)) == -chi.at(x)
                    && chi.at(eta(chi, x)) == -chi.at(x)
                    && chi.at(lambda(chi, x)) == chi.at(x)
                    && eta(chi, eta(chi, x)) == x
                    && xi(chi, eta(chi, x)) == lambda(chi, x)
                    && eta(chi, xi(chi, x)) == lambda(chi, x)));
  }

  private static Optional<String> units(Chi chi, long h, int base) {
    long sum = DigitFormulas.dirichlet(chi).value();
    return differ("-(w/2)·Σ χ(x)·x = N·h", chi.discriminant().halfUnits() * sum, chi.n() * h);
  }

  private static Optional<String> twelfths(Chi chi, long h, int base) {
    List<Long> sums = new ArrayList<>();
    long sum = 0;
    for (int k = 0; k < 6; k++) {
      sum += chi.intervalSum(k, 12);
      sums.add(4 * sum);
    }
    return differ("4·S(k/12)", sums, Companions.twelfthsTimesFour(chi.discriminant(), h));
  }

  private static Optional<String> differ(String claim, Object left, Object right) {
    return left.equals(right)
        ? Optional.empty()
        : Optional.of(claim + " has " + left + " on the left and " + right + " on the right");
  }

  private static Optional<String> firstFailing(
      String name, long from, long to, LongPredicate holds) {
    for (long x = from; x <= to; x++) {
      if (!holds.test(x)) {
        return Optional.of("it fails at " + name + " = " + x);
      }
    }
    return Optional.empty();
  }
}
