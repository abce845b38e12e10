package io.github.chisum.table;

import io.github.chisum.Frozen;
import io.github.chisum.Internal;
import io.github.chisum.arithmetic.Range;
import io.github.chisum.engine.Block;
import io.github.chisum.engine.Rows;
import io.github.chisum.stats.Column;
import io.github.chisum.store.Store;
import io.github.chisum.store.parquet.ParquetFiles;
import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.List;
import org.apache.parquet.column.ColumnReader;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.io.api.Binary;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.Type;
import org.jspecify.annotations.Nullable;

/** Reads a block's rows back, through Parquet's own decoders, a batch at a time. */
@Internal
@Frozen
public final class RowReader implements Closeable {
  /** All that the checksums, the group law and the groups need. */
  static final List<Field> ESSENTIALS = List.of(Field.N, Field.H, Field.E0, Field.OMEGA);

  private final String name;
  private final Binary method;
  private final List<Field> fields;
  private final MessageType schema;
  private final ParquetFileReader file;
  private List<ColumnReader> columns = List.of();
  private final long[][] stored;
  private final long[] implied = new long[Rows.CAPACITY];
  private long leftInGroup;
  private @Nullable Range wanted;

  RowReader(Store store, Block block, List<Field> fields) throws IOException {
    this.fields = fields;
    name = Layout.rows(block.range());
    method = Binary.fromString(block.method().toString());
    schema =
        ParquetFiles.schema(fields.stream().map(Field::column).toList(), Type.Repetition.REQUIRED);
    stored = new long[fields.size()][Rows.CAPACITY];
    file = DamagedFileException.decoding(name, () -> ParquetFiles.open(store, name));
  }

  /** Leaves out the rows outside a range. Call it before the first batch. */
  public void restrictTo(Range range) throws IOException {
    wanted = range;
    DamagedFileException.decoding(
        name,
        () -> {
          ParquetFiles.skipBelow(file, "n", range.from());
          return range;
        });
  }

  /**
   * Fills the batch with the next rows, and returns false at the end.
   *
   * @throws DamagedFileException if the file cannot be decoded, or a column contradicts n
   * @throws UncheckedIOException if the store fails
   */
  public boolean next(Rows rows) throws DamagedFileException {
    while (readBatch(rows)) {
      if (wanted == null) {
        return true;
      } else if (rows.n[0] > wanted.to()) {
        return false;
      }
      rows.retain(wanted);
      if (rows.size > 0) {
        return true;
      }
    }
    return false;
  }

  private boolean readBatch(Rows rows) throws DamagedFileException {
    try {
      while (leftInGroup == 0) {
        columns = ParquetFiles.nextGroup(file, schema);
        if (columns.isEmpty()) {
          return false;
        }
        leftInGroup = ParquetFiles.values(columns.get(0));
      }
      rows.size = (int) Math.min(Rows.CAPACITY, leftInGroup);
      leftInGroup -= rows.size;
      for (int i = 0; i < stored.length; i++) {
        read(columns.get(i), fields.get(i).column().type(), stored[i], rows.size);
        keep(fields.get(i), stored[i], rows);
      }
    } catch (IOException | RuntimeException e) {
      IOException failure = DamagedFileException.unlessStore(name, e);
      if (failure instanceof DamagedFileException damage) {
        throw damage;
      }
      throw new UncheckedIOException(failure);
    }
    // This finds a wrong d, chi2, chi3 or method, and any value too large for a batch.
    for (int i = 0; i < stored.length; i++) {
      fields.get(i).copy(rows, implied);
      int row = Arrays.mismatch(stored[i], 0, rows.size, implied, 0, rows.size);
      if (row >= 0) {
        throw new DamagedFileException(
            name,
            "the row with n = " + rows.n[row] + " has a wrong " + fields.get(i).column().name());
      }
    }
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
