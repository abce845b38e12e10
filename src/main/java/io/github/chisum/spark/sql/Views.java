package io.github.chisum.spark.sql;

import io.github.chisum.Internal;
import io.github.chisum.arithmetic.Range;
import io.github.chisum.arithmetic.Ranges;
import io.github.chisum.spark.source.OrdersSource;
import io.github.chisum.spark.source.Schemas;
import io.github.chisum.stats.StatsSchema;
import io.github.chisum.store.StrictLocalFileSystem;
import io.github.chisum.table.ExtraLayer;
import io.github.chisum.table.Field;
import io.github.chisum.table.Layer;
import io.github.chisum.table.Layers;
import io.github.chisum.table.Layout;
import io.github.chisum.table.Table;
import java.io.IOException;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.StructType;

/** The read-only views over a stored table. */
@Internal
public final class Views {
  /** The views on {@code fields} that have a row for each discriminant. */
  private static final Set<String> OF_FIELDS = Set.of("fields", "twelfths", "orders");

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
          // Hadoop's local file system trusts any .crc file beside ours, and skips a file that it
          // cannot look up.
          "fs.file.impl", StrictLocalFileSystem.class.getName(),
          "fs.file.impl.disable.cache", "true",
          // Spark would read the path as a pattern, and escaping fails on one that has a colon.
          "__globPaths__", "false");

  private final SparkSession spark;
  private final Table table;

  public Views(SparkSession spark, Table table) {
    this.spark = spark;
    this.table = table;
  }

  /** Tells whether a view has rows for single discriminants. */
  public static boolean isOfRows(String view) {
    return OF_FIELDS.contains(view)
        || Layers.extras().stream().anyMatch(layer -> layer.views().containsKey(view));
  }

  /**
   * Returns the N that each view of rows covers. For a view of several layers, it is the N that all
   * of them have.
   */
  public static Map<String, List<Range>> coverage(Table table) throws IOException {
    Map<String, List<Range>> covered = new HashMap<>();
    List<Range> fields = table.inventory().covered();
    OF_FIELDS.forEach(view -> covered.put(view, fields));
    for (ExtraLayer layer : table.extraLayers()) {
      List<Range> own = layer.sharesBlocks() ? fields : table.inventory(layer).covered();
      layer.views().keySet().forEach(view -> covered.merge(view, own, Ranges::intersection));
    }
    return covered;
  }

  /** A view costs a listing, so only those are made whose names occur in the script. */
  public void createFor(String script) throws IOException {
    String text = script.toLowerCase(Locale.ROOT);
    Predicate<String> named =
        name -> Stream.of(name, "show", "identifier").anyMatch(text::contains);
    List<ExtraLayer> layers = table.extraLayers();
    // A layer's view may read fields.
    String definitions =
        layers.stream()
            .flatMap(layer -> layer.views().entrySet().stream())
            .filter(view -> named.test(view.getKey()))
            .map(Map.Entry::getValue)
            .collect(Collectors.joining(" "));
    Map<String, Dataset<Row>> views = new LinkedHashMap<>();
    if (table.keeps() == Table.Keeps.ROWS
        && (!definitions.isEmpty() || OF_FIELDS.stream().anyMatch(named))
        && !table.inventory().finished().isEmpty()) {
      createOfFields(named.or(definitions::contains));
      for (ExtraLayer layer : layers) {
        addViews(layer, named, views);
      }
    }
    for (Layer layer : table.layers()) {
      for (StatsSchema schema : layer.statistics()) {
        if (named.test(schema.name()) && table.statistics(layer).has(schema)) {
          views.merge(
              schema.name(),
              read(layer.statisticsFile(schema), Schemas.ofColumns(schema.columns(), true)),
              Dataset::union);
        }
      }
    }
    views.forEach((name, rows) -> rows.createOrReplaceTempView(name));
  }

  private void addViews(ExtraLayer layer, Predicate<String> named, Map<String, Dataset<Row>> views)
      throws IOException {
    if (layer.views().keySet().stream().anyMatch(named)
        && !table.inventory(layer).finished().isEmpty()) {
      read(layer.name(), Schemas.ofColumns(layer.columns(), true))
          .createOrReplaceTempView("stored");
      layer
          .views()
          .forEach(
              (name, query) -> {
                if (named.test(name)) {
                  views.merge(name, spark.sql(query), Dataset::union);
                }
              });
      spark.catalog().dropTempView("stored");
    }
  }

  private void createOfFields(Predicate<String> named) {
    if (named.test("fields") || named.test("twelfths")) {
      read(Layout.FIELDS, Schemas.of(List.of(Field.values()))).createOrReplaceTempView("fields");
    }
    if (named.test("twelfths")) {
      spark.sql(TWELFTHS);
    }
    if (named.test("orders")) {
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
