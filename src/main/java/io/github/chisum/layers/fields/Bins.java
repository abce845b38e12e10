package io.github.chisum.layers.fields;

import io.github.chisum.stats.Statistic;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;

/** A histogram over all octaves, in the stored bins. */
final class Bins {
  final NavigableMap<Integer, Long> counts = new TreeMap<>();

  void add(double value, long count) {
    counts.merge((int) Math.floor(value * Statistic.BINS_A_UNIT), count, Long::sum);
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
        .map(
            entry ->
                new double[] {
                  (double) entry.getKey() / Statistic.BINS_A_UNIT, (double) entry.getValue()
                })
        .toList();
  }
}
