package io.github.chisum.spark.sql;

import io.github.chisum.Internal;
import io.github.chisum.arithmetic.Range;
import io.github.chisum.arithmetic.Ranges;
import io.github.chisum.spark.source.OrdersSource;
import io.github.chisum.spark.source.Schemas;
import io.github.chisum.stats.StatsSchema;
import io.github.chisum.store.StrictLocalFileSystem;
import io.github.chisum.table.Inventory;
import io.github.chisum.table.Layer;
import io.github.chisum.table.Placement;
import io.github.chisum.table.Table;
import io.github.chisum.table.codec.StoredColumn;
import java.io.IOException;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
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

  /** A site's settings must not let a damaged or a vanished file pass in silence. */
  public static final Map<String, String> STRICT =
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

  /**
   * Returns the N that each view of rows covers. For a view of several layers, it is the N that all
   * of them have.
   */
  public static Map<String, List<Range>> coverage(Table table) throws IOException {
    Map<String, List<Range>> covered = new HashMap<>();
    Inventory fields = table.inventory();
    for (Layer layer : table.layers()) {
      List<Range> own =
          (layer.placement() == Placement.OWN_BLOCKS ? table.inventory(layer) : fields).covered();
      layer.views().keySet().forEach(view -> covered.merge(view, own, Ranges::intersection));
    }
    return covered;
  }

  /** A view costs a listing, so only those are made whose names occur in the script. */
  public void createFor(String script) throws IOException {
    String text = script.toLowerCase(Locale.ROOT);
    Predicate<String> named =
        name -> Stream.of(name, "show", "identifier").anyMatch(text::contains);
    List<Layer> layers = table.layers();
    // The definition of a view may read fields.
    String definitions =
        layers.stream()
            .flatMap(layer -> layer.views().entrySet().stream())
            .filter(view -> named.test(view.getKey()))
            .map(Map.Entry::getValue)
            .collect(Collectors.joining(" "));
    Map<String, Dataset<Row>> views = new LinkedHashMap<>();
    if (table.contents().hasRows()
        && !definitions.isEmpty()
        && !table.inventory().finished().isEmpty()) {
      for (Layer layer : layers) {
        addViews(
            layer,
            named.or(name -> definitions.matches("(?s).*(FROM|JOIN) " + name + "\\b.*")),
            views);
      }
    }
    for (Layer layer : layers) {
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

  private void addViews(Layer layer, Predicate<String> named, Map<String, Dataset<Row>> views)
      throws IOException {
    if (layer.views().keySet().stream().anyMatch(named)
        && !table.inventory(layer).finished().isEmpty()) {
      stored(layer).createOrReplaceTempView("stored");
      layer
          .views()
          .forEach(
              (name, query) -> {
                if (named.test(name) && table.contents().flagsThatRemove(name).isEmpty()) {
                  if (query.contains("stored_orders")) {
                    projected(
                            spark
                                .read()
                                .format(OrdersSource.class.getName())
                                .option("table", table.location())
                                .load())
                        .createOrReplaceTempView("stored_orders");
                  }
                  views.merge(name, spark.sql(query), Dataset::union).createOrReplaceTempView(name);
                }
              });
      spark.catalog().dropTempView("stored");
      spark.catalog().dropTempView("stored_orders");
    }
  }

  /** Returns the rows of a layer's files, of which it has at least one. */
  public Dataset<Row> stored(Layer layer) {
    return read(
        layer.name(),
        Schemas.ofColumns(layer.columns().stream().map(StoredColumn::column).toList(), true));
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
