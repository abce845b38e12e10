package io.github.chisum.table.codec;

import io.github.chisum.engine.rows.Rows;
import java.util.Arrays;
import java.util.List;

/**
 * One batch of a layer's rows, with every value as a long. A flag is 0 or 1. A text is 0 if it is
 * the name of the block's method, which is the only text that a block holds.
 *
 * <p>The last column may be a list. Its array then has the elements of all rows, one after another.
 */
public final class ColumnBatch {
  /** Stands for NULL, in a column that allows it. */
  public static final long NULL = Long.MIN_VALUE;

  public final List<StoredColumn> columns;

  /** The values, by column and then by row. */
  public final long[][] values;

  /** The list of row i has the elements from starts[i] up to starts[i + 1]. */
  public final int[] starts = new int[Rows.CAPACITY + 1];

  public int size;

  private final int key;

  /** Takes the columns, one of which is n. */
  public ColumnBatch(List<StoredColumn> columns) {
    this.columns = columns;
    values = new long[columns.size()][Rows.CAPACITY];
    key = columns.stream().map(StoredColumn::name).toList().indexOf("n");
  }

  /** Returns the column n. */
  public long[] n() {
    return values[key];
  }

  /** Returns the arrays of the columns that follow n. */
  public long[][] afterN() {
    return Arrays.copyOfRange(values, key + 1, values.length);
  }

  /** Gives this batch a row for each of the fields, with its n. */
  public void startOn(Rows fields) {
    size = fields.size;
    System.arraycopy(fields.n, 0, n(), 0, size);
  }

  /** Returns the elements of the lists, in an array that has at least the given length. */
  public long[] elements(int length) {
    int last = values.length - 1;
    if (values[last].length < length) {
      values[last] = Arrays.copyOf(values[last], 2 * length);
    }
    return values[last];
  }
}
