package io.github.chisum.layers.groups;

import io.github.chisum.Internal;
import io.github.chisum.engine.Block;
import io.github.chisum.engine.Rows;
import io.github.chisum.store.parquet.ParquetFiles;
import io.github.chisum.table.DamagedFileException;
import io.github.chisum.table.Layout;
import io.github.chisum.table.Table;
import java.io.Closeable;
import java.io.IOException;
import java.util.List;
import org.apache.parquet.column.ColumnReader;
import org.apache.parquet.hadoop.ParquetFileReader;

/** Reads a block's groups back, in step with its rows. */
@Internal
public final class GroupReader implements Closeable {
  private final String name;
  private final ParquetFileReader file;
  private final Groups groups = new Groups();
  private final int[] factors = new int[Groups.MOST];
  private List<ColumnReader> columns = List.of();
  private long rowsLeft;
  private long valuesLeft;

  public GroupReader(Table table, Block block) throws IOException {
    name = Layout.rows(new GroupLayer(), block.range());
    file = table.openParquet(name);
  }

  /**
   * Returns the groups of the block's next rows, in memory that the next call uses again.
   *
   * @throws DamagedFileException if the file cannot be decoded, or is about other fields
   */
  public Groups of(Rows rows) throws IOException {
    try {
      for (int row = 0; row < rows.size; row++, rowsLeft--) {
        if (!hasMore() || columns.get(0).getLong() != rows.n[row]) {
          throw new DamagedFileException(name, "it lacks the row with n = " + rows.n[row]);
        }
        columns.get(0).consume();
        groups.set(row, factors, readList(columns.get(1)));
      }
      return groups;
    } catch (IOException | RuntimeException e) {
      throw DamagedFileException.unlessStore(name, e);
    }
  }

  private int readList(ColumnReader list) {
    int rank = 0;
    do {
      if (list.getCurrentDefinitionLevel() > 0) {
        factors[rank++] = Math.toIntExact(list.getLong());
      }
      list.consume();
    } while (--valuesLeft > 0 && list.getCurrentRepetitionLevel() > 0);
    return rank;
  }

  /** Tells whether the file has a row that has not been read. */
  public boolean hasMore() throws IOException {
    try {
      if (rowsLeft == 0) {
        columns = ParquetFiles.nextGroup(file, GroupEncoder.SCHEMA);
        rowsLeft = columns.isEmpty() ? 0 : ParquetFiles.values(columns.get(0));
        valuesLeft = columns.isEmpty() ? 0 : ParquetFiles.values(columns.get(1));
      }
      return rowsLeft > 0;
    } catch (IOException | RuntimeException e) {
      throw DamagedFileException.unlessStore(name, e);
    }
  }

  @Override
  public void close() throws IOException {
    file.close();
  }
}
