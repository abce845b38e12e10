package io.github.chisum.query;

import io.github.chisum.arithmetic.BadInputException;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Refuses the expressions of a planned statement that mean something else to SQL than to a number
 * theorist. {@link TypedTraps} has those that show only in the text.
 */
final class Traps {
  private final Dialect dialect;
  private final List<Term> expressions;
  private final List<Term> filters;

  /**
   * The remainders that are compared with a negative number somewhere, by a user who knows their
   * sign.
   */
  private final Set<Term> understood = new HashSet<>();

  Traps(Dialect dialect, List<Term> expressions, List<Term> filters) {
    this.dialect = dialect;
    this.expressions = expressions;
    this.filters = filters;
  }

  void refuse() {
    expressions.stream()
        .flatMap(Term::parts)
        .filter(
            term -> term.isComparison() && term.arguments().stream().anyMatch(Traps::isNegative))
        .forEach(term -> term.arguments().forEach(side -> understood.add(side.withoutCasts())));
    List<Term> known = filters.stream().flatMap(Traps::conjuncts).toList();
    expressions.forEach(term -> visit(term, known));
  }

  private static boolean isNegative(Term term) {
    return term.value() != null && term.value().doubleValue() < 0;
  }

  private static Stream<Term> conjuncts(Term term) {
    return term.name().equals("AND")
        ? term.arguments().stream().flatMap(Traps::conjuncts)
        : Stream.of(term).filter(Term::isComparison);
  }

  /** A condition that stands beside a term, in an AND, a CASE or a FILTER, is taken to guard it. */
  private void visit(Term term, List<Term> known) {
    if (term.isComparison()) {
      checkResidue(term, known);
      checkGroup(term);
    } else if (term.name().matches("sum|avg") && term.arguments().size() == 1) {
      Term added = term.at(0).withoutCasts();
      if (added.name().equals("%") && Sign.of(added.at(0), known) == Sign.BOTH) {
        throw wrongResidue(term, added);
      }
    } else if (term.name().equals("^") && dialect == Dialect.SPARK) {
      throw TypedTraps.xor(term.toString());
    } else if (term.name().equals(Term.ELEMENT)
        && dialect == Dialect.DUCKDB
        && term.arguments().size() == 2
        && term.at(1).toString().equals("0")) {
      throw refusal(
          term.at(0) + "[0]",
          "is always NULL, since DuckDB counts from 1. Write [1] for the first element, or"
              + " group_exponent(invariants) for the largest factor of a group");
    }
    List<Term> guards =
        term.name().equals("OR")
            ? List.of()
            : term.arguments().stream().flatMap(Traps::conjuncts).toList();
    List<Term> inner =
        guards.isEmpty() ? known : Stream.concat(known.stream(), guards.stream()).toList();
    term.arguments().forEach(part -> visit(part, inner));
  }

  /**
   * A remainder takes the sign of its dividend. That does no harm if it is only asked to be 0, or
   * if the other side is never positive either.
   */
  private void checkResidue(Term comparison, List<Term> known) {
    List<Term> sides = comparison.arguments().stream().map(Term::withoutCasts).toList();
    for (Term side : sides) {
      if (side.name().equals("%") && !understood.contains(side)) {
        Sign sign = Sign.of(side.at(0), known);
        boolean harmless =
            sides.stream()
                .filter(other -> !other.equals(side))
                .allMatch(
                    other ->
                        other.toString().equals("0")
                            ? !comparison.name().matches("[<>]=?")
                            : sign == Sign.MINUS && Sign.of(other, known) == Sign.MINUS);
        if (sign != Sign.PLUS && !harmless) {
          throw wrongResidue(comparison, side);
        }
      }
    }
  }

  private static BadInputException wrongResidue(Term whole, Term remainder) {
    return refusal(
        whole.toString(),
        "goes wrong where "
            + remainder.at(0)
            + " is negative, since a remainder keeps that sign: -7 % 8 is -7. Write pmod("
            + remainder.at(0)
            + ", "
            + remainder.at(1)
            + ") for "
            + remainder);
  }

  /** A group has one spelling, so a constant in any other equals none. */
  private void checkGroup(Term comparison) {
    if (comparison.name().matches("[<>]=?")
        || comparison.arguments().stream().noneMatch(Traps::isGroup)) {
      return;
    }
    for (Term side : comparison.arguments()) {
      double[] factors =
          side.arguments().stream()
              .map(Term::value)
              .filter(Objects::nonNull)
              .mapToDouble(Number::doubleValue)
              .toArray();
      if (side.name().equals(Term.ARRAY)
          && factors.length == side.arguments().size()
          && !IntStream.range(0, factors.length)
              .allMatch(i -> factors[i] > 1 && (i == 0 || factors[i - 1] % factors[i] == 0))) {
        String array = dialect.array(side.arguments().stream().map(Term::toString).toList());
        throw refusal(
            array,
            "equals no group, since invariants come largest first, each a multiple of the next, and"
                + " none is 1. Write abelian_group("
                + array
                + ")");
      }
    }
  }

  private static boolean isGroup(Term term) {
    return term.columnName().equals("invariants")
        || term.name().matches("(try_)?((order_)?class|abelian)_group")
        || (term.name().matches(Term.EITHER + "|" + Term.AGGREGATE + "|any_value|first|min|max")
            && term.arguments().stream().anyMatch(Traps::isGroup));
  }

  static BadInputException refusal(String expression, String cause) {
    return new BadInputException("The query is refused: '" + expression + "' " + cause + ".");
  }
}
