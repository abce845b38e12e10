package io.github.chisum.table.codec;

import io.github.chisum.Column;
import io.github.chisum.engine.rows.Method;
import io.github.chisum.engine.rows.Rows;
import io.github.chisum.store.DamagedFileException;
import io.github.chisum.store.Store;
import io.github.chisum.store.parquet.ParquetFiles;
import java.io.Closeable;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.apache.parquet.column.ColumnReader;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.io.api.Binary;
import org.apache.parquet.schema.MessageType;

/**
 * Reads some columns of a block's file, through Parquet's own decoders. Every method throws {@link
 * DamagedFileException} if the file cannot be decoded.
 */
public final class BlockReader implements Closeable {
  /** No group of a table has more cyclic factors. */
  private static final int LONGEST_LIST = 30;

  private final String name;
  private final Binary method;
  private final MessageType schema;
  private final ParquetFileReader file;
  private final ColumnBatch batch;
  private List<ColumnReader> readers = List.of();

  // What is left of the current row group: its rows, and the values of its last column.
  private long rowsLeft;
  private long valuesLeft;

  public BlockReader(Store store, String name, List<StoredColumn> columns, Method method)
      throws IOException {
    this.name = name;
    this.method = Binary.fromString(method.toString());
    schema = StoredColumn.schema(columns);
    batch = new ColumnBatch(columns);
    file = DamagedFileException.decoding(name, () -> ParquetFiles.open(store, name));
  }

  /** Skips the row groups that end below an N. Call it before the first batch. */
  public void skipBelow(long least) throws IOException {
    DamagedFileException.decoding(
        name,
        () -> {
          ParquetFiles.skipBelow(file, "n", least);
          return least;
        });
  }

  /** Returns the next rows, up to the given number, in memory that the next call uses again. */
  public ColumnBatch read(int most) throws IOException {
    return DamagedFileException.decoding(
        name,
        () -> {
          batch.size = 0;
          while (batch.size < most && hasMore()) {
            int end = (int) Math.min(most, batch.size + rowsLeft);
            for (int i = 0; i < readers.size(); i++) {
              if (batch.columns.get(i).isList()) {
                readLists(readers.get(i), batch.size, end);
              } else {
                readValues(readers.get(i), batch.columns.get(i), batch.values[i], batch.size, end);
              }
            }
            rowsLeft -= end - batch.size;
            batch.size = end;
          }
          return batch;
        });
  }

  /** Returns the next rows, which must be those of these fields. */
  public ColumnBatch readFor(Rows fields) throws IOException {
    read(fields.size);
    int row = Arrays.mismatch(fields.n, 0, fields.size, batch.n(), 0, batch.size);
    if (row >= 0) {
      boolean extra = row < batch.size && batch.n()[row] < fields.n[row];
      throw new DamagedFileException(
          name,
          extra
              ? "it has a row too many, with n = " + batch.n()[row]
              : "it lacks the row with n = " + fields.n[row]);
    }
    return batch;
  }

  /** Checks that every row has been read. */
  public void requireEnd() throws IOException {
    if (read(1).size > 0) {
      throw new DamagedFileException(name, "it has a row too many, with n = " + batch.n()[0]);
    }
  }

  private boolean hasMore() throws IOException {
    while (rowsLeft == 0) {
      readers = ParquetFiles.nextGroup(file, schema);
      if (readers.isEmpty()) {
        return false;
      }
      rowsLeft = ParquetFiles.values(readers.get(0));
      valuesLeft = ParquetFiles.values(readers.get(readers.size() - 1));
    }
    return true;
  }

  private void readValues(ColumnReader reader, StoredColumn column, long[] values, int from, int to)
      throws DamagedFileException {
    int present = reader.getDescriptor().getMaxDefinitionLevel();
    Column.Type type = column.column().type();
    for (int row = from; row < to; row++) {
      if (reader.getCurrentDefinitionLevel() == present) {
        values[row] =
            switch (type) {
              case INT -> reader.getInteger();
              case BOOLEAN -> reader.getBoolean() ? 1 : 0;
              case STRING -> reader.getBinary().equals(method) ? 0 : 1;
              default -> reader.getLong();
            };
      } else if (column.nullable()) {
        values[row] = ColumnBatch.NULL;
      } else {
        throw new DamagedFileException(name, "it holds a NULL");
      }
      reader.consume();
    }
  }

  private void readLists(ColumnReader reader, int from, int to) {
    for (int row = from; row < to; row++) {
      int end = batch.starts[row];
      long[] elements = batch.elements(end + LONGEST_LIST);
      do {
        Objects.checkIndex(end - batch.starts[row], LONGEST_LIST);
        if (reader.getCurrentDefinitionLevel() > 0) {
          elements[end++] = reader.getLong();
        }
        reader.consume();
      } while (--valuesLeft > 0 && reader.getCurrentRepetitionLevel() > 0);
      batch.starts[row + 1] = end;
    }
  }

  @Override
  public void close() throws IOException {
    file.close();
  }
}
