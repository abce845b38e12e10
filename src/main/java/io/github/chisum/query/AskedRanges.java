package io.github.chisum.query;

import io.github.chisum.arithmetic.Range;
import io.github.chisum.arithmetic.Ranges;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The ranges of N that a condition asks for. Unlike a {@link Narrowing}, it keeps the sides of an
 * OR apart, and takes a value that is left out for no bound.
 */
final class AskedRanges {
  private static final Set<Range> ANY = Set.of(Narrowing.EVERYTHING);
  private static final long MOST_PAIRS = 10_000;

  private AskedRanges() {}

  static Set<Range> of(Term condition) {
    return where(condition, true);
  }

  /** Returns the ranges that are asked for where a condition must hold, or must fail. */
  private static Set<Range> where(Term term, boolean holds) {
    return switch (term.name()) {
      case "AND", "OR" -> {
        Set<Range> first = where(term.at(0), holds);
        Set<Range> second = where(term.at(1), holds);
        yield term.name().equals("AND") == holds
            ? both(first, second)
            : Stream.concat(first.stream(), second.stream()).collect(Collectors.toSet());
      }
      case "NOT" -> where(term.at(0), !holds);
      case "=", "<=>", "IN" -> holds ? Set.copyOf(Narrowing.of(term).mayHold()) : ANY;
      case "<>" -> holds ? ANY : Set.copyOf(Narrowing.of(term).mayFail());
      case "<", "<=", ">", ">=" ->
          Set.copyOf(holds ? Narrowing.of(term).mayHold() : Narrowing.of(term).mayFail());
      default -> ANY;
    };
  }

  private static Set<Range> both(Set<Range> first, Set<Range> second) {
    if ((long) first.size() * second.size() > MOST_PAIRS && first.size() > 1 && second.size() > 1) {
      return Set.copyOf(Ranges.intersection(List.copyOf(first), List.copyOf(second)));
    }
    return first.stream()
        .flatMap(
            one ->
                second.stream()
                    .filter(one::overlaps)
                    .map(
                        other ->
                            new Range(
                                Math.max(one.from(), other.from()),
                                Math.min(one.to(), other.to()))))
        .collect(Collectors.toSet());
  }
}
