package io.github.chisum.layers.extremes;

import io.github.chisum.engine.rows.Rows;
import io.github.chisum.stats.Longs;
import io.github.chisum.stats.OverRoot;
import io.github.chisum.stats.Statistic;
import io.github.chisum.stats.StatsRow;
import io.github.chisum.stats.Totals;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The statistics of the extremes, for each octave of N, and for prime and composite N apart. */
final class ExtremesTotals implements Totals {
  private static final long serialVersionUID = 1;

  /** The places are counted in bins of N/256. */
  private static final int PLACES = 256;

  /**
   * The fields of one kind.
   *
   * @param counts how many have their maximum in each bin, and last how many are never negative
   */
  @SuppressWarnings("ArrayRecordComponent")
  private record Part(OverRoot maxima, long[] counts) implements Serializable {}

  /** By twice the octave, plus 1 for prime N. */
  private final TreeMap<Integer, Part> parts = new TreeMap<>();

  /** Adds rows, given by column. */
  void add(Rows fields, long[][] values) {
    Map<Integer, IntStream.Builder> members = new HashMap<>();
    for (int row = 0; row < fields.size; row++) {
      long n = fields.n[row];
      int kind =
          2 * (63 - Long.numberOfLeadingZeros(n)) + (fields.omega[row] == 1 ? (int) n & 1 : 0);
      members.computeIfAbsent(kind, absent -> IntStream.builder()).add(row);
      long[] counts = of(kind).counts;
      counts[(int) (PLACES * values[1][row] / n)]++;
      counts[counts.length - 1] += values[2][row] == 0 ? 1 : 0;
    }
    members.forEach(
        (kind, rows) -> of(kind).maxima.add(values[0], fields.n, rows.build().toArray()));
  }

  private Part of(int kind) {
    return parts.computeIfAbsent(
        kind, absent -> new Part(new OverRoot(), new long[PLACES / 2 + 2]));
  }

  @Override
  public Totals plus(Totals other) {
    ((ExtremesTotals) other)
        .parts.forEach(
            (kind, theirs) -> {
              Part ours = of(kind);
              ours.maxima.merge(theirs.maxima);
              Arrays.setAll(ours.counts, i -> ours.counts[i] + theirs.counts[i]);
            });
    return this;
  }

  @Override
  public List<List<@Nullable Object>> rowsOf(Statistic statistic) {
    List<List<@Nullable Object>> rows = new ArrayList<>();
    parts.forEach(
        (kind, part) -> {
          List<Object> key = List.of(kind / 2, kind % 2 == 1);
          int last = part.counts.length - 1;
          if (statistic.equals(ExtremesLayer.SUMMARY)) {
            StatsRow moments = part.maxima.moments();
            rows.add(
                StatsRow.join(
                    key,
                    List.of(
                        moments.integer("fields"),
                        part.counts[last],
                        moments.real("mean"),
                        moments.real("min"),
                        moments.real("max"))));
          } else {
            part.maxima.bins().forEach(bin -> rows.add(StatsRow.join(key, List.of("s_max"), bin)));
            IntStream.range(0, last)
                .filter(bin -> part.counts[bin] > 0)
                .forEach(
                    bin ->
                        rows.add(
                            StatsRow.join(
                                key,
                                List.of(
                                    "s_max_at",
                                    (double) bin / PLACES,
                                    (bin + 1.0) / PLACES,
                                    part.counts[bin]))));
          }
        });
    return rows;
  }

  @Override
  public void write(DataOutput out) throws IOException {
    out.writeInt(parts.size());
    for (Map.Entry<Integer, Part> entry : parts.entrySet()) {
      out.writeInt(entry.getKey());
      entry.getValue().maxima.write(out);
      Longs.write(entry.getValue().counts, out);
    }
  }

  static ExtremesTotals read(DataInput in) throws IOException {
    ExtremesTotals totals = new ExtremesTotals();
    for (int left = in.readInt(); left > 0; left--) {
      totals.parts.put(in.readInt(), new Part(OverRoot.read(in), Longs.read(in)));
    }
    return totals;
  }
}
