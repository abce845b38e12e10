package io.github.chisum.arithmetic;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;

/**
 * The values of N = |D| between two bounds, both included.
 *
 * @param from the least N, at least 0
 * @param to the greatest N, at least from
 */
public record Range(long from, long to) implements Serializable, Comparable<Range> {
  private static final Comparator<Range> ORDER =
      Comparator.comparingLong(Range::from).thenComparingLong(Range::to);

  /** Refuses bounds that are negative or out of order. */
  public Range {
    if (from < 0 || to < from || to == Long.MAX_VALUE) {
      throw new BadInputException(from + " to " + to + " is no range: give 0 ≤ FROM ≤ TO.");
    }
  }

  /** Joins the ranges that touch or overlap, and returns them ascending. */
  public static List<Range> union(Collection<Range> ranges) {
    List<Range> joined = new ArrayList<>();
    for (Range range : ranges.stream().sorted().toList()) {
      int last = joined.size() - 1;
      if (last >= 0 && range.from <= joined.get(last).to + 1) {
        joined.set(last, new Range(joined.get(last).from, Math.max(joined.get(last).to, range.to)));
      } else {
        joined.add(range);
      }
    }
    return joined;
  }

  /** Returns how many integers the range holds. */
  public long width() {
    return to - from + 1;
  }

  /** Tells whether n lies in the range. */
  public boolean contains(long n) {
    return from <= n && n <= to;
  }

  /** Tells whether the two ranges share an integer. */
  public boolean overlaps(Range other) {
    return from <= other.to && other.from <= to;
  }

  /** Returns the parts of this range that none of the others holds, ascending. */
  public List<Range> minus(Collection<Range> others) {
    List<Range> parts = new ArrayList<>();
    long next = from;
    for (Range other : union(others)) {
      if (overlaps(other)) {
        if (other.from > next) {
          parts.add(new Range(next, other.from - 1));
        }
        next = other.to + 1;
      }
    }
    if (next <= to) {
      parts.add(new Range(next, to));
    }
    return parts;
  }

  @Override
  public int compareTo(Range other) {
    return ORDER.compare(this, other);
  }

  @Override
  public String toString() {
    return String.format(Locale.ROOT, "%,d ≤ N ≤ %,d", from, to);
  }
}
