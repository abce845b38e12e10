package io.github.chisum.table;

import io.github.chisum.Internal;
import io.github.chisum.engine.Block;
import io.github.chisum.engine.Rows;
import io.github.chisum.stats.Column;
import io.github.chisum.stats.Coverage;
import io.github.chisum.stats.Totals;
import io.github.chisum.store.parquet.DeltaEncoder;
import io.github.chisum.store.parquet.PageFile;
import io.github.chisum.store.parquet.ParquetFiles;
import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.apache.parquet.column.ColumnReader;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.Type;
import org.jspecify.annotations.Nullable;

/**
 * The files of a layer whose columns are n and some other BIGINTs, with the digest of their rows.
 * Values go by column, then by row.
 */
@Internal
public final class NumberRows {
  /** Stands for NULL, in a column that allows it. */
  public static final long NULL = Long.MIN_VALUE;

  private NumberRows() {}

  private static MessageType schema(List<Column> columns, Set<String> nullable) {
    return new MessageType(
        "chisum",
        columns.stream()
            .map(
                column ->
                    ParquetFiles.type(
                        column,
                        nullable.contains(column.name())
                            ? Type.Repetition.OPTIONAL
                            : Type.Repetition.REQUIRED))
            .toList());
  }

  /** The digest takes each value of a row in 8 bytes. */
  private static void digest(RowDigest digest, Rows fields, long[][] values) {
    for (int row = 0; row < fields.size; row++) {
      ByteBuffer bytes = digest.row(fields.n[row]);
      for (long[] column : values) {
        bytes.putLong(column[row]);
      }
    }
  }

  /** Checks some stored rows against their fields, and adds them to the totals. */
  public interface Check {
    void accept(Rows fields, long[][] values);
  }

  /**
   * Returns a verifier that gives every stored row of a block to a check, which fills the totals.
   */
  public static ExtraLayer.Verifier verifier(
      Table table, Layer layer, Block block, Totals totals, Check check, String... nullable)
      throws IOException {
    Reader file = new Reader(table, layer, block, nullable);
    return new ExtraLayer.Verifier() {
      @Override
      public void check(Rows fields) throws IOException {
        check.accept(fields, file.read(fields));
      }

      @Override
      public BlockRecord finish() throws IOException {
        return new BlockRecord(file.finish(), totals);
      }

      @Override
      public void close() throws IOException {
        file.close();
      }
    };
  }

  /** Writes the rows of one block. */
  public static final class Writer {
    private final MessageType schema;
    private final @Nullable PageFile file;
    private final DeltaEncoder encoder = new DeltaEncoder(Rows.CAPACITY);
    private final RowDigest digest = new RowDigest();

    /**
     * With no stream it takes only the digest. The last arguments name the columns that allow NULL.
     */
    public Writer(List<Column> columns, @Nullable FSDataOutputStream out, String... nullable)
        throws IOException {
      schema = schema(columns, Set.of(nullable));
      file = out == null ? null : new PageFile(out, schema);
    }

    public void add(Rows fields, long[][] values) throws IOException {
      digest(digest, fields, values);
      if (file != null) {
        List<PageFile.Page> pages =
            new ArrayList<>(
                List.of(file.numbers(0, fields.size, encoder.encode(fields.n, fields.size))));
        for (long[] column : values) {
          pages.add(
              schema.getType(pages.size()).isRepetition(Type.Repetition.OPTIONAL)
                  ? file.numbersOrNulls(pages.size(), column, fields.size, NULL)
                  : file.numbers(pages.size(), fields.size, encoder.encode(column, fields.size)));
        }
        file.add(fields.size, pages);
      }
    }

    public Coverage finish(Block block) throws IOException {
      if (file != null) {
        file.finish();
      }
      return digest.finish(block);
    }
  }

  /** Reads the rows of one block back, in step with its fields. */
  private static final class Reader implements Closeable {
    private final Block block;
    private final String name;
    private final MessageType schema;
    private final ParquetFileReader file;
    private final long[][] values;
    private final RowDigest digest = new RowDigest();
    private List<ColumnReader> columns = List.of();
    private long leftInGroup;

    Reader(Table table, Layer layer, Block block, String... nullable) throws IOException {
      this.block = block;
      name = Layout.rows(layer, block.range());
      schema = schema(layer.columns(), Set.of(nullable));
      values = new long[schema.getFieldCount() - 1][Rows.CAPACITY];
      file = table.openParquet(name);
    }

    /** Returns the values for the next fields, in memory that the next call uses again. */
    long[][] read(Rows fields) throws IOException {
      DamagedFileException.decoding(
          name,
          () -> {
            for (int row = 0; row < fields.size; row++, leftInGroup--) {
              if (!hasMore() || next(columns.get(0)) != fields.n[row]) {
                throw new DamagedFileException(name, "it lacks the row with n = " + fields.n[row]);
              }
              for (int i = 0; i < values.length; i++) {
                values[i][row] = next(columns.get(i + 1));
              }
            }
            return values;
          });
      digest(digest, fields, values);
      return values;
    }

    private static long next(ColumnReader column) {
      long value =
          column.getCurrentDefinitionLevel() == column.getDescriptor().getMaxDefinitionLevel()
              ? column.getLong()
              : NULL;
      column.consume();
      return value;
    }

    private boolean hasMore() throws IOException {
      if (leftInGroup == 0) {
        columns = ParquetFiles.nextGroup(file, schema);
        leftInGroup = columns.isEmpty() ? 0 : ParquetFiles.values(columns.get(0));
      }
      return leftInGroup > 0;
    }

    /** Checks that no row is left, and returns the count and the digest of those that were read. */
    Coverage finish() throws IOException {
      if (DamagedFileException.decoding(name, this::hasMore)) {
        throw new DamagedFileException(name, "it has more rows than the block has fields");
      }
      return digest.finish(block);
    }

    @Override
    public void close() throws IOException {
      file.close();
    }
  }
}
