package io.github.chisum.arithmetic;

import io.github.chisum.Internal;
import java.util.List;
import java.util.stream.Stream;

/**
 * Sets of N, each given by some ranges. Every result is ascending, with no two ranges that touch.
 */
@Internal
public final class Ranges {
  private Ranges() {}

  public static List<Range> union(List<Range> first, List<Range> second) {
    return Range.union(Stream.concat(first.stream(), second.stream()).toList());
  }

  public static List<Range> minus(List<Range> first, List<Range> second) {
    List<Range> ascending = Range.union(first);
    return ascending.isEmpty()
        ? ascending
        : span(ascending).minus(union(span(ascending).minus(ascending), second));
  }

  public static List<Range> intersection(List<Range> first, List<Range> second) {
    return minus(first, minus(first, second));
  }

  /** Returns the least range that holds some ascending ones, of which there is at least one. */
  public static Range span(List<Range> ascending) {
    return new Range(ascending.get(0).from(), ascending.get(ascending.size() - 1).to());
  }
}
