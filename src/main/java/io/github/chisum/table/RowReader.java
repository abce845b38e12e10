package io.github.chisum.table;

import io.github.chisum.CheckFailedException;
import io.github.chisum.arithmetic.Range;
import io.github.chisum.engine.rows.Block;
import io.github.chisum.engine.rows.Rows;
import io.github.chisum.store.DamagedFileException;
import io.github.chisum.store.Store;
import io.github.chisum.table.codec.BlockReader;
import io.github.chisum.table.codec.ColumnBatch;
import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;

/** Reads a block of {@code fields} back, a batch at a time. */
public final class RowReader implements Closeable {
  private final String name;
  private final List<Field> fields;
  private final BlockReader file;
  private Range wanted = new Range(0, Long.MAX_VALUE - 1);

  RowReader(Store store, Block block, List<Field> fields) throws IOException {
    this.fields = fields;
    name = Layout.rows(block.range());
    file = new BlockReader(store, name, Field.stored(fields), block.method());
  }

  /** Leaves out the rows outside a range. Call it before the first batch. */
  public void restrictTo(Range range) throws IOException {
    wanted = range;
    file.skipBelow(range.from());
  }

  /**
   * Fills the batch with the next rows, and returns false at the end.
   *
   * @throws DamagedFileException if the file cannot be decoded, or a column contradicts n
   * @throws UncheckedIOException if the store fails
   */
  public boolean next(Rows rows) throws DamagedFileException {
    while (readBatch(rows) && rows.n[0] <= wanted.to()) {
      if (!wanted.contains(rows.n[0]) || !wanted.contains(rows.n[rows.size - 1])) {
        rows.retain(wanted);
      }
      if (rows.size > 0) {
        return true;
      }
    }
    return false;
  }

  private boolean readBatch(Rows rows) throws DamagedFileException {
    try {
      ColumnBatch batch = file.read(Rows.CAPACITY);
      if (batch.size > 0) {
        Field.load(fields, batch, rows);
      }
      return batch.size > 0;
    } catch (CheckFailedException e) {
      throw new DamagedFileException(name, e);
    } catch (DamagedFileException e) {
      throw e;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public void close() throws IOException {
    file.close();
  }
}
