package io.github.chisum.table;

import io.github.chisum.arithmetic.Range;
import io.github.chisum.stats.Coverage;
import io.github.chisum.store.DamagedFileException;
import io.github.chisum.store.Store;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The ranges of N that a layer should have: all that it has ever had, and for a layer with blocks
 * of its own also all that a run has been asked for. The record only grows, so lost files stay
 * noticed.
 */
public record RangeRecord(Table table, Layer layer) {
  /** Returns the recorded ranges, ascending. */
  public List<Range> read() throws IOException {
    List<Range> ranges =
        new ArrayList<>(
            Layout.parseLines(
                table.store().readReplaceable(Layout.ranges(layer)).orElse("").lines()));
    StoredStatistics statistics = table.statistics(layer);
    // Before version 1.3, only the statistics recorded the ranges of fields.
    if (layer.statistics().contains(Coverage.STATISTIC) && statistics.has(Coverage.STATISTIC)) {
      try {
        statistics.decode(Coverage.STATISTIC).forEach(row -> ranges.add(row.range()));
      } catch (DamagedFileException e) {
        // The check of the statistics reports it.
      }
    }
    return Range.union(ranges);
  }

  /** Returns the ranges of the fields that the latest {@code tabulate} set out to add. */
  public List<Range> asked() throws IOException {
    return Layout.parseLines(table.store().readReplaceable(Layout.ASKED).orElse("").lines());
  }

  public void add(List<Range> more, Workspace workspace) throws IOException {
    String text = Layout.lines(Range.union(Stream.concat(read().stream(), more.stream()).toList()));
    if (!table.store().readReplaceable(Layout.ranges(layer)).equals(Optional.of(text))) {
      workspace.replace(Layout.ranges(layer), Store.text(text));
    }
  }
}
