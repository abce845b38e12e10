package io.github.chisum.table.compare;

import io.github.chisum.arithmetic.Range;
import io.github.chisum.engine.rows.Block;
import io.github.chisum.engine.rows.Rows;
import io.github.chisum.store.DamagedFileException;
import io.github.chisum.table.Layer;
import io.github.chisum.table.Layout;
import io.github.chisum.table.Table;
import io.github.chisum.table.codec.BlockReader;
import io.github.chisum.table.codec.ColumnBatch;
import io.github.chisum.table.codec.StoredColumn;
import java.io.Closeable;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;

/** Goes through those rows of one stored block that lie in a range, one row at a time. */
final class RowCursor implements Closeable {
  /** The value of {@link #n} after the last row. */
  static final long END = Long.MAX_VALUE;

  private final Table table;
  private final BlockReader reader;
  private final Range range;
  private ColumnBatch batch;
  private int row;

  /** Opens some columns. Call {@link #start} next. */
  RowCursor(Table table, Layer layer, Block block, List<StoredColumn> columns, Range range)
      throws IOException {
    this.table = table;
    this.range = range;
    batch = new ColumnBatch(columns);
    try {
      reader =
          new BlockReader(
              table.store(), Layout.rows(layer, block.range()), columns, block.method());
    } catch (DamagedFileException e) {
      throw table.withRepairAdvice(e);
    }
  }

  void start() throws IOException {
    reader.skipBelow(range.from());
    do {
      advance();
    } while (n() < range.from());
  }

  void advance() throws IOException {
    if (++row >= batch.size) {
      row = 0;
      try {
        batch = reader.read(Rows.CAPACITY);
      } catch (DamagedFileException e) {
        throw table.withRepairAdvice(e);
      }
    }
  }

  long n() {
    return batch.size == 0 || batch.n()[row] > range.to() ? END : batch.n()[row];
  }

  boolean agrees(RowCursor other, int column) {
    long[] ours = batch.values[column];
    long[] theirs = other.batch.values[column];
    return batch.columns.get(column).isList()
        ? Arrays.equals(
            ours,
            batch.starts[row],
            batch.starts[row + 1],
            theirs,
            other.batch.starts[other.row],
            other.batch.starts[other.row + 1])
        : ours[row] == theirs[other.row];
  }

  /** Returns a value of this row, and the table that it is from. */
  String describe(int column) {
    long[] values = batch.values[column];
    String value =
        batch.columns.get(column).isList()
            ? Arrays.toString(Arrays.copyOfRange(values, batch.starts[row], batch.starts[row + 1]))
            : values[row] == ColumnBatch.NULL ? "NULL" : Long.toString(values[row]);
    return value + " in " + table.name();
  }

  @Override
  public void close() throws IOException {
    reader.close();
  }
}
