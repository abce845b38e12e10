package io.github.chisum.query;

import io.github.chisum.arithmetic.Range;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.LongFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/**
 * A term as a function of N, computed as the engines would, roundings included. It is monotone on
 * each piece, so bisection finds exactly where it passes a value.
 *
 * @param at gives a Double or a BigDecimal
 */
record Curve(LongFunction<Number> at, List<Range> pieces) {
  static Optional<Curve> of(Term term) {
    if (term.name().matches("\\$[nd]")) {
      int sign = term.name().equals("$n") ? 1 : -1;
      return Optional.of(
          new Curve(n -> BigDecimal.valueOf(sign * n), List.of(Narrowing.EVERYTHING)));
    } else if (term.arguments().size() == 1) {
      return of(term.at(0)).flatMap(inner -> inner.under(term.name()));
    } else if (term.arguments().size() == 2
        && term.parts().noneMatch(part -> part.name().equals("FLOAT"))) {
      Number left = term.at(0).value();
      Number right = term.at(1).value();
      if (right != null) {
        return of(term.at(0)).flatMap(inner -> inner.with(term.name(), right));
      } else if (left != null && term.name().matches("[-+*]")) {
        boolean minus = term.name().equals("-");
        return of(minus ? Term.of("-", term.at(1)) : term.at(1))
            .flatMap(inner -> inner.with(minus ? "+" : term.name(), left));
      }
    }
    return Optional.empty();
  }

  private Optional<Curve> under(String function) {
    return Optional.ofNullable(
        switch (function) {
          case "EXACT" -> isExact() ? this : null;
          case "DOUBLE" -> then(Number::doubleValue);
          case "FLOAT" -> then(x -> (double) x.floatValue());
          case "-" ->
              then(
                  x ->
                      x instanceof BigDecimal exact ? exact.negate() : (Number) (-x.doubleValue()));
          case "SQRT" ->
              where(0, order -> order < 0).isEmpty() ? then(x -> Math.sqrt(x.doubleValue())) : null;
          case "ABS" ->
              new Curve(
                      at,
                      Stream.of(where(0, order -> order < 0), where(0, order -> order >= 0))
                          .flatMap(List::stream)
                          .toList())
                  .then(
                      x ->
                          x instanceof BigDecimal exact
                              ? exact.abs()
                              : (Number) Math.abs(x.doubleValue()));
          default -> null;
        });
  }

  /**
   * Each engine rounds fractions in decimal arithmetic by rules of its own, so those are left to
   * it.
   */
  private Optional<Curve> with(String operator, Number constant) {
    if (isExact() && constant instanceof BigDecimal c && c.scale() == 0 && c.precision() < 19) {
      return Optional.ofNullable(
          switch (operator) {
            case "+" -> then(x -> ((BigDecimal) x).add(c));
            case "-" -> then(x -> ((BigDecimal) x).subtract(c));
            case "*" -> then(x -> ((BigDecimal) x).multiply(c));
            default -> null;
          });
    } else if (!isExact() && constant instanceof Double c && Double.isFinite(c) && c != 0) {
      return Optional.ofNullable(
          switch (operator) {
            case "+" -> then(x -> x.doubleValue() + c);
            case "-" -> then(x -> x.doubleValue() - c);
            case "*" -> then(x -> x.doubleValue() * c);
            case "/" -> then(x -> x.doubleValue() / c);
            default -> null;
          });
    }
    return Optional.empty();
  }

  private boolean isExact() {
    return at.apply(3) instanceof BigDecimal;
  }

  private Curve then(UnaryOperator<Number> step) {
    return new Curve(n -> step.apply(at.apply(n)), pieces);
  }

  /** Returns the N at which the order of the curve against a value (−1, 0 or 1) passes a test. */
  List<Range> where(Number value, IntPredicate test) {
    List<Range> found = new ArrayList<>();
    for (Range piece : pieces) {
      for (long from = piece.from(); from <= piece.to(); ) {
        int order = compare(at.apply(from), value);
        long last = from;
        for (long step = Long.highestOneBit(piece.width()); step > 0; step /= 2) {
          last +=
              last + step <= piece.to() && compare(at.apply(last + step), value) == order
                  ? step
                  : 0;
        }
        if (test.test(order)) {
          found.add(new Range(from, last));
        }
        from = last + 1;
      }
    }
    return found;
  }

  /** As in Spark, NaN is above everything, and −0.0 is 0.0. */
  private static int compare(Number x, Number y) {
    return x instanceof BigDecimal left && y instanceof BigDecimal right
        ? left.compareTo(right)
        : Integer.signum(Double.compare(x.doubleValue() + 0.0, y.doubleValue() + 0.0));
  }
}
