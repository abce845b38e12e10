package io.github.chisum.spark.sql;

import io.github.chisum.spark.source.Schemas;
import io.github.chisum.store.StrictLocalFileSystem;
import io.github.chisum.table.Layer;
import io.github.chisum.table.Table;
import io.github.chisum.table.codec.StoredColumn;
import java.util.Map;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

/** Parquet as Spark reads and writes it by itself, whatever the site has set. */
public final class StrictParquet {
  /** A site's settings must not let a damaged or a vanished file pass in silence. */
  public static final Map<String, String> OPTIONS =
      Map.of(
          "parquet.page.verify-checksum.enabled", "true",
          "ignoreCorruptFiles", "false",
          "ignoreMissingFiles", "false",
          // Hadoop's local file system trusts any .crc file beside ours, and skips a file that it
          // cannot look up.
          "fs.file.impl", StrictLocalFileSystem.class.getName(),
          "fs.file.impl.disable.cache", "true",
          // Spark would read the path as a pattern, and escaping fails on one that has a colon.
          "__globPaths__", "false");

  private StrictParquet() {}

  /** Returns all the rows that a layer has, in any state of its table. It must have some. */
  public static Dataset<Row> rowsOf(SparkSession spark, Table table, Layer layer) {
    return spark
        .read()
        .options(OPTIONS)
        .schema(
            Schemas.ofColumns(layer.columns().stream().map(StoredColumn::column).toList(), true))
        .parquet(table.location() + "/" + layer.name());
  }
}
