package io.github.chisum.query;

import io.github.chisum.arithmetic.Range;
import io.github.chisum.arithmetic.Ranges;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;

/**
 * What a condition says of N, through the columns n and d.
 *
 * @param mayHold the N outside which it is never true
 * @param mayFail the N outside which it is never false
 */
public record Narrowing(List<Range> mayHold, List<Range> mayFail) {
  /** Every N that a query can mean. It starts at 0, so that a bound at N = 3 shows as a bound. */
  public static final Range EVERYTHING = new Range(0, 1L << 62);

  private static final Narrowing UNKNOWN = new Narrowing(List.of(EVERYTHING), List.of(EVERYTHING));

  public static Narrowing of(Term term) {
    return switch (term.name()) {
      case "AND" -> of(term.at(0)).and(of(term.at(1)));
      case "OR" -> of(term.at(0)).not().and(of(term.at(1)).not()).not();
      case "NOT" -> of(term.at(0)).not();
      case "IS_NOT_NULL" ->
          Curve.of(term.at(0)).isPresent() ? exactly(List.of(EVERYTHING)) : UNKNOWN;
      case "IS_NULL" -> of(Term.of("IS_NOT_NULL", term.at(0))).not();
      case "IN" -> among(term.at(0), term.arguments().subList(1, term.arguments().size()));
      case "=", "<=>" -> comparison(term, order -> order == 0);
      case "<>" -> comparison(term, order -> order != 0);
      case "<" -> comparison(term, order -> order < 0);
      case "<=" -> comparison(term, order -> order <= 0);
      case ">" -> comparison(term, order -> order > 0);
      case ">=" -> comparison(term, order -> order >= 0);
      default -> UNKNOWN;
    };
  }

  /** Tells whether a condition is true at just the N where it may hold. */
  public static boolean isWhole(Term term) {
    Narrowing narrowing = of(term);
    return Ranges.intersection(narrowing.mayHold, narrowing.mayFail).isEmpty()
        && term.parts().noneMatch(part -> part.name().equals(Term.NULL));
  }

  private static Narrowing exactly(List<Range> ranges) {
    return new Narrowing(Range.union(ranges), EVERYTHING.minus(ranges));
  }

  private static Narrowing comparison(Term term, IntPredicate test) {
    int side = term.at(0).value() == null ? 0 : 1;
    Number value = term.at(1 - side).value();
    return value == null
        ? UNKNOWN
        : Curve.of(term.at(side))
            .map(
                curve ->
                    exactly(curve.where(value, order -> test.test(side == 0 ? order : -order))))
            .orElse(UNKNOWN);
  }

  private static Narrowing among(Term subject, List<Term> items) {
    List<Range> found = new ArrayList<>();
    for (Term item : items) {
      if (!item.name().equals(Term.NULL)) {
        Narrowing one = of(Term.of("=", subject, item));
        if (one.equals(UNKNOWN)) {
          return UNKNOWN;
        }
        found.addAll(one.mayHold);
      }
    }
    return exactly(found);
  }

  private Narrowing and(Narrowing other) {
    return new Narrowing(
        Ranges.intersection(mayHold, other.mayHold), Ranges.union(mayFail, other.mayFail));
  }

  private Narrowing not() {
    return new Narrowing(/* mayHold= */ mayFail, /* mayFail= */ mayHold);
  }
}
