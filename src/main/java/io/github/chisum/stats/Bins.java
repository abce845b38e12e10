package io.github.chisum.stats;

import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.DoubleStream;

/**
 * A stored histogram with its octaves added up. A bin has the number j if it starts at j times the
 * width.
 */
public final class Bins {
  /** The bins of every histogram are [j/32, (j + 1)/32). */
  public static final int IN_A_UNIT = 32;

  public final NavigableMap<Integer, Long> counts = new TreeMap<>();
  private final double width;

  public Bins(double width) {
    this.width = width;
  }

  /** Adds up rows that have the columns {@code bin_from}, {@code bin_to} and {@code fields}. */
  public static Bins of(List<StatsRow> rows) {
    Bins bins =
        new Bins(rows.isEmpty() ? 1 : rows.get(0).real("bin_to") - rows.get(0).real("bin_from"));
    rows.forEach(row -> bins.add(row.real("bin_from"), row.integer("fields")));
    return bins;
  }

  /** Counts some values in the bins of the statistics. */
  public static Bins of(DoubleStream values) {
    Bins bins = new Bins(1.0 / Bins.IN_A_UNIT);
    values.forEach(value -> bins.add(value, 1));
    return bins;
  }

  private void add(double value, long count) {
    counts.merge((int) Math.floor(value / width), count, Long::sum);
  }

  /** Returns how many values lie in the bins below this one. */
  public long below(int bin) {
    return counts.headMap(bin).values().stream().mapToLong(Long::longValue).sum();
  }

  public long total() {
    return below(Integer.MAX_VALUE);
  }

  /** Returns the left edge and the count of each bin that is not empty, ascending. */
  public List<double[]> points() {
    return counts.entrySet().stream()
        .map(bin -> new double[] {bin.getKey() * width, (double) bin.getValue()})
        .toList();
  }
}
