package io.github.chisum.report;

import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;

/** A histogram over all octaves, in the stored bins: bin j is [j/32, (j + 1)/32). */
final class Bins {
  static final int A_UNIT = 32;

  final NavigableMap<Integer, Long> counts = new TreeMap<>();

  void add(double value, long count) {
    counts.merge((int) Math.floor(value * A_UNIT), count, Long::sum);
  }

  /** Returns how many values lie in the bins below this one. */
  long below(int bin) {
    return counts.headMap(bin).values().stream().mapToLong(Long::longValue).sum();
  }

  long total() {
    return below(Integer.MAX_VALUE);
  }

  /** Returns the left edge and the count of each bin that is not empty. */
  List<double[]> points() {
    return counts.entrySet().stream()
        .map(entry -> new double[] {(double) entry.getKey() / A_UNIT, (double) entry.getValue()})
        .toList();
  }
}
