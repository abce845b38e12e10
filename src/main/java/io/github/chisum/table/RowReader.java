package io.github.chisum.table;

import io.github.chisum.Internal;
import io.github.chisum.engine.Method;
import io.github.chisum.engine.Rows;
import io.github.chisum.stats.Column;
import java.io.Closeable;
import java.io.IOException;
import java.util.Arrays;
import org.apache.parquet.column.ColumnReader;
import org.apache.parquet.column.impl.ColumnReadStoreImpl;
import org.apache.parquet.column.page.PageReadStore;
import org.apache.parquet.example.data.simple.convert.GroupRecordConverter;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.hadoop.metadata.FileMetaData;
import org.apache.parquet.io.api.Binary;
import org.apache.parquet.schema.MessageType;

/** Reads a block's rows back, through Parquet's own decoders, a batch at a time. */
@Internal
public final class RowReader implements Closeable {
  private static final Field[] FIELDS = Field.values();

  private final String name;
  private final Binary method;
  private final ParquetFileReader file;
  private final ColumnReader[] columns = new ColumnReader[FIELDS.length];
  private final long[][] stored = new long[FIELDS.length][Rows.CAPACITY];
  private final long[] implied = new long[Rows.CAPACITY];
  private long leftInGroup;

  RowReader(Store store, String name, Method method) throws IOException {
    this.name = name;
    this.method = Binary.fromString(method.toString());
    file = ParquetFiles.open(store, name);
  }

  /**
   * Fills the batch with the next rows, and returns false at the end.
   *
   * @throws DamagedFileException if the file cannot be decoded, or a column contradicts n
   */
  public boolean next(Rows rows) throws DamagedFileException {
    try {
      while (leftInGroup == 0) {
        if (!nextGroup()) {
          return false;
        }
      }
      rows.size = (int) Math.min(Rows.CAPACITY, leftInGroup);
      leftInGroup -= rows.size;
      for (int i = 0; i < FIELDS.length; i++) {
        read(columns[i], FIELDS[i].column().type(), stored[i], rows.size);
        keep(FIELDS[i], stored[i], rows);
      }
    } catch (DamagedFileException e) {
      throw e;
    } catch (IOException | RuntimeException e) {
      throw new DamagedFileException(name, e);
    }
    // This finds a wrong d, chi2, chi3 or method, and any value too large for a batch.
    for (int i = 0; i < FIELDS.length; i++) {
      FIELDS[i].copy(rows, implied);
      int row = Arrays.mismatch(stored[i], 0, rows.size, implied, 0, rows.size);
      if (row >= 0) {
        throw new DamagedFileException(
            name, "the row with n = " + rows.n[row] + " has a wrong " + FIELDS[i].column().name());
      }
    }
    return true;
  }

  private boolean nextGroup() throws IOException {
    PageReadStore group = file.readNextRowGroup();
    if (group == null) {
      return false;
    }
    FileMetaData about = file.getFooter().getFileMetaData();
    MessageType schema = about.getSchema();
    ColumnReadStoreImpl readers =
        new ColumnReadStoreImpl(
            group,
            new GroupRecordConverter(schema).getRootConverter(),
            schema,
            about.getCreatedBy());
    for (int i = 0; i < FIELDS.length; i++) {
      String[] path = {FIELDS[i].column().name()};
      columns[i] = readers.getColumnReader(schema.getColumnDescription(path));
    }
    leftInGroup = group.getRowCount();
    return true;
  }

  private void read(ColumnReader column, Column.Type type, long[] values, int size)
      throws DamagedFileException {
    int present = column.getDescriptor().getMaxDefinitionLevel();
    for (int row = 0; row < size; row++) {
      if (column.getCurrentDefinitionLevel() != present) {
        throw new DamagedFileException(name, "it holds a NULL");
      }
      values[row] =
          switch (type) {
            case INT -> column.getInteger();
            case BOOLEAN -> column.getBoolean() ? 1 : 0;
            case STRING -> column.getBinary().equals(method) ? 0 : 1;
            default -> column.getLong();
          };
      column.consume();
    }
  }

  private static void keep(Field field, long[] values, Rows rows) {
    switch (field) {
      case N -> System.arraycopy(values, 0, rows.n, 0, rows.size);
      case H -> narrow(values, rows.size, rows.h);
      case E0, E1, E2, E3, E4, E5 -> narrow(values, rows.size, rows.e[field.k()]);
      case OMEGA -> narrow(values, rows.size, rows.omega);
      case FULL_CHECK -> {
        for (int row = 0; row < rows.size; row++) {
          rows.fullCheck[row] = values[row] != 0;
        }
      }
      default -> {
        // The other columns follow from n and the block.
      }
    }
  }

  private static void narrow(long[] values, int size, int[] column) {
    for (int row = 0; row < size; row++) {
      column[row] = (int) values[row];
    }
  }

  @Override
  public void close() throws IOException {
    file.close();
  }
}
