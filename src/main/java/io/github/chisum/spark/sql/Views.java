package io.github.chisum.spark.sql;

import io.github.chisum.Internal;
import io.github.chisum.spark.source.OrdersSource;
import io.github.chisum.spark.source.Schemas;
import io.github.chisum.stats.Sheet;
import io.github.chisum.table.Field;
import io.github.chisum.table.GroupWriter;
import io.github.chisum.table.Layer;
import io.github.chisum.table.Layout;
import io.github.chisum.table.Table;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.StructType;

/** The read-only views over a stored table. */
@Internal
public final class Views {
  /** The views that have a row for each discriminant. */
  static final Set<String> OF_ROWS = Set.of("fields", "twelfths", "groups", "orders");

  /** −3 and −4 are not antisymmetric, so their second half comes from the function. */
  private static final String TWELFTHS =
      "CREATE TEMPORARY VIEW twelfths AS SELECT d, k, e FROM fields LATERAL VIEW posexplode(IF(n >"
          + " 4, array(e0, e1, e2, e3, e4, e5, -e5, -e4, -e3, -e2, -e1, -e0), interval_sums(d,"
          + " 12))) AS k, e";

  /** A site's settings must not let a damaged or a vanished file pass in silence. */
  private static final Map<String, String> STRICT =
      Map.of(
          "parquet.page.verify-checksum.enabled", "true",
          "ignoreCorruptFiles", "false",
          "ignoreMissingFiles", "false",
          // The usual local file system believes any .crc file that lies beside ours.
          "fs.file.impl", "org.apache.hadoop.fs.RawLocalFileSystem",
          "fs.file.impl.disable.cache", "true",
          // Spark would read the path as a pattern, and escaping fails on one that has a colon.
          "__globPaths__", "false");

  private final SparkSession spark;
  private final Table table;

  public Views(SparkSession spark, Table table) {
    this.spark = spark;
    this.table = table;
  }

  /** A view costs a listing, so only those are made that the text of a script could mean. */
  public void createFor(String script) throws IOException {
    String text = script.toLowerCase(Locale.ROOT);
    Predicate<String> meant =
        name -> Stream.of(name, "show", "identifier").anyMatch(text::contains);
    if (table.keeps() == Table.Keeps.ROWS
        && OF_ROWS.stream().anyMatch(meant)
        && !table.inventory().finished().isEmpty()) {
      createOfRows(meant);
    }
    for (Layer layer : table.layers()) {
      for (Sheet sheet : layer.sheets()) {
        if (meant.test(sheet.name()) && table.statistics(layer).has(sheet)) {
          read(Layout.file(sheet), Schemas.ofColumns(sheet.columns(), true))
              .createOrReplaceTempView(sheet.name());
        }
      }
    }
  }

  private void createOfRows(Predicate<String> meant) throws IOException {
    if (meant.test("fields") || meant.test("twelfths")) {
      read(Layout.FIELDS, Schemas.of(List.of(Field.values()))).createOrReplaceTempView("fields");
    }
    if (meant.test("twelfths")) {
      spark.sql(TWELFTHS);
    }
    if (meant.test("groups") && !table.inventory(Layer.GROUPS).finished().isEmpty()) {
      read(Layer.GROUPS.toString(), Schemas.ofColumns(GroupWriter.COLUMNS, false))
          .selectExpr(
              "-n AS d",
              "n",
              "aggregate(invariants, 1L, (h, factor) -> h * factor) AS h",
              "invariants")
          .createOrReplaceTempView("groups");
    }
    if (meant.test("orders")) {
      projected(
              spark
                  .read()
                  .format(OrdersSource.class.getName())
                  .option("table", table.location())
                  .load())
          .createOrReplaceTempView("orders");
    }
  }

  private Dataset<Row> read(String path, StructType schema) {
    return projected(
        spark.read().options(STRICT).schema(schema).parquet(table.location() + "/" + path));
  }

  /** Spark would let INSERT write through a bare view, and refuses a projection. */
  private static Dataset<Row> projected(Dataset<Row> files) {
    return files.toDF(files.columns());
  }
}
