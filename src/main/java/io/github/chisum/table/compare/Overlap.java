package io.github.chisum.table.compare;

import io.github.chisum.Progress;
import io.github.chisum.arithmetic.Range;
import io.github.chisum.engine.rows.Block;
import io.github.chisum.engine.rows.Rows;
import io.github.chisum.table.Contents;
import io.github.chisum.table.Layer;
import io.github.chisum.table.Table;
import io.github.chisum.table.codec.StoredColumn;
import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Two blocks of one layer that have some N in common. */
public record Overlap(Layer layer, Side first, Side second) implements Serializable {
  /** A block, with the index of its table in the list of tables that are compared. */
  public record Side(int table, Block block) implements Serializable {}

  /** Returns the pairs of blocks that overlap, among those of some tables. */
  public static List<Overlap> among(Layer layer, Collection<Side> blocks) {
    List<Side> ascending =
        blocks.stream().sorted(Comparator.comparing(side -> side.block.range())).toList();
    List<Overlap> overlaps = new ArrayList<>();
    for (int i = 0; i < ascending.size(); i++) {
      Side one = ascending.get(i);
      for (int j = i + 1;
          j < ascending.size() && one.block.range().overlaps(ascending.get(j).block.range());
          j++) {
        Side other = ascending.get(j);
        overlaps.add(
            one.table <= other.table
                ? new Overlap(layer, one, other)
                : new Overlap(layer, other, one));
      }
    }
    return overlaps;
  }

  /** Returns the N that both blocks have. */
  public Range range() {
    Range one = first.block.range();
    Range other = second.block.range();
    return new Range(Math.max(one.from(), other.from()), Math.min(one.to(), other.to()));
  }

  /** Tells whether the two blocks have the same range. */
  public boolean isWhole() {
    return first.block.range().equals(second.block.range());
  }

  /**
   * Returns the columns that two tables both have in a layer, apart from those that depend on the
   * method.
   */
  public static List<StoredColumn> commonColumns(Layer layer, Contents one, Contents other) {
    return layer.forTable(one.detail()).columns().stream()
        .filter(column -> column.digestBytes() > 0)
        .filter(layer.forTable(other.detail()).columns()::contains)
        .toList();
  }

  /**
   * Compares the rows. A row that only one table has is a difference, unless its field lies outside
   * the family of the other table.
   */
  public Differences compareRows(Table one, Table other, Progress progress) throws IOException {
    List<StoredColumn> columns = commonColumns(layer, one.contents(), other.contents());
    List<String> findings = new ArrayList<>();
    long compared = 0;
    long different = 0;
    try (RowCursor ours = new RowCursor(one, layer, first.block, columns, range());
        RowCursor theirs = new RowCursor(other, layer, second.block, columns, range())) {
      ours.start();
      theirs.start();
      for (long n = Math.min(ours.n(), theirs.n());
          n != RowCursor.END;
          n = Math.min(ours.n(), theirs.n())) {
        boolean both = ours.n() == theirs.n();
        Table lacking = ours.n() == n ? other : one;
        if (both || lacking.contents().family().contains(n)) {
          String finding =
              both
                  ? difference(columns, ours, theirs)
                  : lacking.name() + " has no row in " + layer.name();
          if (finding != null && ++different <= Differences.MOST_SHOWN) {
            findings.add("For D = -" + n + ", " + finding + ".");
          }
          if (++compared % Rows.CAPACITY == 0) {
            progress.poll();
          }
        }
        if (ours.n() == n) {
          ours.advance();
        }
        if (theirs.n() == n) {
          theirs.advance();
        }
      }
    }
    return new Differences(compared, different, findings);
  }

  private @Nullable String difference(
      List<StoredColumn> columns, RowCursor ours, RowCursor theirs) {
    for (int i = 0; i < columns.size(); i++) {
      if (!ours.agrees(theirs, i)) {
        return layer.name()
            + "."
            + columns.get(i).name()
            + " is "
            + ours.describe(i)
            + " and "
            + theirs.describe(i);
      }
    }
    return null;
  }
}
