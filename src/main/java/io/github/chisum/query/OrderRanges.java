package io.github.chisum.query;

import io.github.chisum.arithmetic.Integers;
import io.github.chisum.arithmetic.Range;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;

/** Which fields have orders in some ranges of N. The ranges are ascending and disjoint. */
public final class OrderRanges {
  private OrderRanges() {}

  /** Returns the least f above the given one for which some f²N is wanted, or 0. */
  public static long nextConductor(Range fields, List<Range> wanted, long after) {
    long least = Math.max(3, fields.from());
    long top = wanted.isEmpty() ? 0 : wanted.get(wanted.size() - 1).to();
    for (long f = after + 1; f * f * least <= top; f++) {
      Range range = firstReaching(wanted, f * f * least);
      long n = Integers.ceilDiv(range.from(), f * f);
      // A short range may have no multiple of f², and then only a later range can be wanted.
      if (f * f * n > range.to() && range.to() < top) {
        n = Integers.ceilDiv(firstReaching(wanted, range.to() + 1).from(), f * f);
      }
      if (n <= fields.to() && f * f * n <= top) {
        return f;
      }
    }
    return 0;
  }

  /** Returns the first range that does not end below n. */
  public static Range firstReaching(List<Range> ranges, long n) {
    int found =
        Collections.binarySearch(ranges, new Range(n, n), Comparator.comparingLong(Range::to));
    return ranges.get(found < 0 ? -found - 1 : found);
  }
}
