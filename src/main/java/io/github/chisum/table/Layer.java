package io.github.chisum.table;

import io.github.chisum.Internal;
import io.github.chisum.stats.Column;
import io.github.chisum.stats.Coverage;
import io.github.chisum.stats.StatsSchema;
import io.github.chisum.stats.Totals;
import java.io.DataInput;
import java.io.IOException;
import java.io.Serializable;
import java.util.List;

/**
 * One kind of result that a table stores block by block: a file of rows, a tally, and a share of
 * statistics.
 */
@Internal
public interface Layer extends Serializable {
  /** Returns the name of its folder and of its key in the file of the format. */
  String name();

  /** Returns the columns of its files. */
  List<Column> columns();

  List<StatsSchema> statistics();

  /** Returns the totals of no block. */
  Totals emptyTotals();

  /** Reads what {@link Totals#write} wrote for one block. */
  Totals readTotals(Coverage block, DataInput in) throws IOException;

  /**
   * Tells whether it has just the blocks of {@code fields}. If not, it has its own, for the ranges
   * that were asked for.
   */
  boolean sharesBlocks();

  /** Returns how the names of its files in {@code _chisum} start. */
  default String prefix() {
    return name() + "-";
  }

  /** Returns the file of one of its statistics. Several layers may have files in one folder. */
  default String statisticsFile(StatsSchema schema) {
    return Layout.folder(schema) + "/" + schema.name() + ".parquet";
  }
}
