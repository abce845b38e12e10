package io.github.chisum.query;

import java.util.Collection;
import java.util.List;

/** The sign that a term's values can have. */
enum Sign {
  /** They are never negative, or nothing is known of them. */
  PLUS,
  /** They are never positive. */
  MINUS,
  BOTH;

  private static final String NEGATIVE_COLUMNS = "d|field_d|s_min";
  private static final String SIGNED_COLUMNS = "e\\d*|chi\\d";
  private static final String SIGNED_FUNCTIONS =
      "kronecker|interval_sums|partial_sum|character_path|genus_characters|representations";

  /** Takes a term, and some conditions that hold wherever its value counts. */
  static Sign of(Term given, Collection<Term> known) {
    Term term = given.withoutCasts();
    if (term.value() != null) {
      return term.value().doubleValue() < 0 ? MINUS : PLUS;
    } else if (known.stream().anyMatch(condition -> keepsPositive(condition, term))) {
      return PLUS;
    } else if (term.columnName().matches(NEGATIVE_COLUMNS)
        || term.name().matches("(try_)?(field_discriminant|partial_sum_min)")) {
      return MINUS;
    } else if (term.columnName().matches(SIGNED_COLUMNS)
        || term.name().replaceFirst("^try_", "").matches(SIGNED_FUNCTIONS)) {
      return BOTH;
    }
    List<Sign> signs =
        term.arguments().stream()
            .filter(part -> !part.isCondition())
            .map(part -> of(part, known))
            .toList();
    return signs.isEmpty() ? PLUS : ofOperation(term, signs);
  }

  private static Sign ofOperation(Term term, List<Sign> signs) {
    Sign first = signs.get(0);
    Sign last = signs.get(signs.size() - 1);
    return switch (term.name().startsWith("#") ? Term.EITHER : term.name()) {
      case Term.EITHER, Term.ARRAY, "coalesce", "least" -> signs.stream().reduce(first, Sign::or);
      case Term.AGGREGATE,
          Term.ELEMENT,
          "%",
          "sum",
          "avg",
          "min",
          "max",
          "first",
          "last",
          "any_value",
          "lag",
          "lead",
          "floor",
          "ceil",
          "round",
          "sign",
          "signum",
          ">>",
          "shiftright" ->
          first;
      case "greatest" -> signs.contains(PLUS) ? PLUS : signs.stream().reduce(first, Sign::or);
      case "*", "/", "DIV" ->
          term.at(0).equals(term.at(signs.size() - 1)) ? PLUS : first.times(last);
      case "^", "pow", "power", "exact_power" ->
          first == PLUS || isEven(term.at(signs.size() - 1)) ? PLUS : BOTH;
      case "+" ->
          makesResidue(term.at(0), term.at(signs.size() - 1))
                  || makesResidue(term.at(signs.size() - 1), term.at(0))
              ? PLUS
              : first.or(last);
      case "-" -> signs.size() == 1 ? first.times(MINUS) : difference(term, first, last);
      default -> PLUS;
    };
  }

  /** In h − 1 and n − h, the first is taken to be the greater. In 1 − 4m it is not. */
  private static Sign difference(Term term, Sign first, Sign second) {
    return first == PLUS && second == PLUS && term.at(0).value() == null
        ? PLUS
        : first.or(second.times(MINUS));
  }

  private static boolean isEven(Term term) {
    return term.value() != null && term.value().doubleValue() % 2 == 0;
  }

  /** Tells whether the two are x % m and m. */
  private static boolean makesResidue(Term remainder, Term modulus) {
    Term term = remainder.withoutCasts();
    return term.name().equals("%") && term.at(1).toString().equals(modulus.toString());
  }

  private static boolean keepsPositive(Term condition, Term term) {
    if (!condition.name().matches("[<>]=?")) {
      return false;
    }
    int greater = condition.name().startsWith(">") ? 0 : 1;
    Number bound = condition.at(1 - greater).value();
    return bound != null
        && bound.doubleValue() >= 0
        && condition.at(greater).withoutCasts().equals(term);
  }

  private Sign or(Sign other) {
    return this == other ? this : BOTH;
  }

  private Sign times(Sign other) {
    return this == BOTH || other == BOTH ? BOTH : this == other ? PLUS : MINUS;
  }
}
