package io.github.chisum.table.codec;

import io.github.chisum.Column;
import io.github.chisum.store.Store;
import io.github.chisum.store.parquet.FooterCheck;
import io.github.chisum.store.parquet.ParquetFiles;
import java.io.IOException;
import java.util.List;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.Type;

/**
 * A column of a layer's files.
 *
 * @param digestBytes how many bytes of each value go into the digest: 8, 4, 1, or 0 for a column
 *     that is left out
 */
public record StoredColumn(Column column, int digestBytes, boolean nullable) {
  /** Returns a BIGINT column that has no NULL and is digested whole. */
  public static StoredColumn number(String name) {
    return new StoredColumn(new Column(name, Column.Type.BIGINT), Long.BYTES, false);
  }

  /** Returns this column with NULL allowed. */
  public StoredColumn orNull() {
    return new StoredColumn(column, digestBytes, true);
  }

  public String name() {
    return column.name();
  }

  public boolean isList() {
    return column.type() == Column.Type.BIGINTS;
  }

  /** Tests what a file of these columns says of itself. */
  public static void requireFooter(Store store, String file, List<StoredColumn> columns)
      throws IOException {
    FooterCheck.require(store, file, schema(columns));
  }

  static MessageType schema(List<StoredColumn> columns) {
    return new MessageType(
        "chisum",
        columns.stream()
            .map(
                one ->
                    ParquetFiles.type(
                        one.column,
                        one.nullable ? Type.Repetition.OPTIONAL : Type.Repetition.REQUIRED))
            .toList());
  }
}
