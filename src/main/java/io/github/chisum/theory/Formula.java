package io.github.chisum.theory;

import static io.github.chisum.theory.Hypothesis.BASE_NONRESIDUE;
import static io.github.chisum.theory.Hypothesis.BASE_RESIDUE;
import static io.github.chisum.theory.Hypothesis.COMPOSITE_BASE;
import static io.github.chisum.theory.Hypothesis.COPRIME_BASE;
import static io.github.chisum.theory.Hypothesis.EVEN;
import static io.github.chisum.theory.Hypothesis.ODD;
import static io.github.chisum.theory.Hypothesis.PRIME_N;
import static io.github.chisum.theory.Hypothesis.PRIME_TO_3;
import static io.github.chisum.theory.Hypothesis.PRIMITIVE_ROOT;

import io.github.chisum.arithmetic.BadInputException;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The paper's formulas for h, in its order. Every one needs D &lt; −4. */
public enum Formula {
  /** (1.1): N·h = −Σ χ(x)·x over a period. */
  DIRICHLET("(1.1)", "Dirichlet's full formula"),
  /** (1.2): (B + 1)·h is the alternating digit sum of 1/N. */
  GIRSTMAIR("(1.2)", "Girstmair's digit sum", PRIME_N, COPRIME_BASE, PRIMITIVE_ROOT),
  /** Theorem 2.2, case 1: (B + 1)·h is the alternating digit sum of the normalised cycles. */
  ALTERNATING_CYCLES("Theorem 2.2(1)", "digits of all cycles", COPRIME_BASE, BASE_NONRESIDUE),
  /** Theorem 2.2, case 2: (B − 1)·h = −Σ χ(C)·(digit sum of C). */
  SIGNED_CYCLES("Theorem 2.2(2)", "digits of all cycles", COPRIME_BASE, BASE_RESIDUE),
  /** (3.1): (B − χ(B))·h = −Σ χ(x)·⌊Bx/N⌋. */
  FIRST_DIGITS("(3.1)", "first digits", COPRIME_BASE),
  /** (3.3): (B − χ(B))·h = −Σ k·E_k(B). */
  INTERVALS("(3.3)", "all the intervals", COPRIME_BASE),
  /** Theorem 3.2, (3.4): (B − χ(B))·h = Σ (B − 1 − 2k)·E_k(B) over the first half. */
  HALF_INTERVALS("Theorem 3.2 (3.4)", "half the intervals", COPRIME_BASE),
  /** Theorem 3.2, (3.5): the same for each proper divisor of B, with the intervals grouped. */
  GROUPED_INTERVALS("Theorem 3.2 (3.5)", "intervals in groups", COPRIME_BASE, COMPOSITE_BASE),
  /** Section 4: E_0(2) is h or 3h. */
  HALVES("Section 4", "halves", ODD),
  /** Theorem 4.1: one quarter is h or 3h, and the other is 0. */
  QUARTERS("Theorem 4.1", "quarters", ODD),
  /** Theorem 4.2: each sixth is a multiple of h. */
  SIXTHS("Theorem 4.2", "sixths", ODD, PRIME_TO_3),
  /** Corollary 4.3: h = |E_0(6)|. */
  FIRST_SIXTH("Corollary 4.3", "the first sixth", ODD, PRIME_TO_3),
  /** Theorem 4.4: E_1(12) … E_5(12) from h and E_0(12). */
  TWELFTHS("Theorem 4.4", "twelfths", ODD, PRIME_TO_3),
  /** Lemma 5.1: h = E_0(4). */
  FIRST_QUARTER("Lemma 5.1", "the first quarter", EVEN),
  /** Theorem 5.2: h lies in the first sixth or in the rest of the quarter, and the other is 0. */
  SPLIT_QUARTER("Theorem 5.2", "the quarter split at N/6", EVEN, PRIME_TO_3);

  private final String label;
  private final String title;

  @SuppressWarnings("ImmutableEnumChecker") // Stream.toList is unmodifiable.
  final List<Hypothesis> hypotheses;

  Formula(String label, String title, Hypothesis... more) {
    this.label = label;
    this.title = title;
    hypotheses = Stream.concat(Stream.of(Hypothesis.TWO_UNITS), Stream.of(more)).toList();
  }

  /** Returns the paper's number for this formula, such as "Theorem 4.1". */
  public String label() {
    return label;
  }

  /** Returns a few words on what is summed. */
  public String title() {
    return title;
  }

  /**
   * Returns the first hypothesis that fails, such as "D odd", or nothing if the formula applies.
   */
  public Optional<String> unmetHypothesis(Chi chi, int base) {
    Expansion.requireBase(base);
    return hypotheses.stream()
        .filter(one -> !one.holds(chi, base))
        .findFirst()
        .map(String::valueOf);
  }

  /**
   * Works out the formula's sums. Formulas with no base in them take no notice of it.
   *
   * @throws BadInputException naming the hypothesis that fails, if one does
   */
  public List<Equation> equations(Chi chi, int base) {
    Expansion.requireBase(base);
    hypotheses.forEach(hypothesis -> hypothesis.require(label, chi, base));
    return switch (this) {
      case DIRICHLET -> List.of(DigitFormulas.dirichlet(chi));
      case GIRSTMAIR -> List.of(DigitFormulas.girstmair(chi, base));
      case ALTERNATING_CYCLES -> List.of(DigitFormulas.alternatingCycles(chi, base));
      case SIGNED_CYCLES -> List.of(DigitFormulas.signedCycles(chi, base));
      case FIRST_DIGITS -> List.of(DigitFormulas.firstDigits(chi, base));
      case INTERVALS -> List.of(IntervalFormulas.all(chi, base));
      case HALF_INTERVALS -> List.of(IntervalFormulas.half(chi, base));
      case GROUPED_INTERVALS -> IntervalFormulas.grouped(chi, base);
      case HALVES -> ShortFormulas.halves(chi);
      case QUARTERS -> ShortFormulas.quarters(chi);
      case SIXTHS -> ShortFormulas.sixths(chi);
      case FIRST_SIXTH -> ShortFormulas.firstSixth(chi);
      case TWELFTHS -> ShortFormulas.twelfths(chi);
      case FIRST_QUARTER -> ShortFormulas.firstQuarter(chi);
      case SPLIT_QUARTER -> ShortFormulas.splitQuarter(chi);
    };
  }

  /** Returns h by this formula, in the given base. */
  public long classNumber(Chi chi, int base) {
    Equation equation =
        equations(chi, base).stream().filter(one -> one.multiple() != 0).findFirst().orElseThrow();
    if (equation.value() % equation.multiple() != 0) {
      throw new ArithmeticException(label + " gives no whole h: " + equation);
    }
    return equation.value() / equation.multiple();
  }

  /** Returns h by a formula that has no base in it. */
  public long classNumber(Chi chi) {
    if (hypotheses.contains(COPRIME_BASE)) {
      throw new BadInputException(label + " needs a base.");
    }
    return classNumber(chi, 2);
  }
}
