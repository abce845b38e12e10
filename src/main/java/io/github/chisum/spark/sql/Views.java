package io.github.chisum.spark.sql;

import io.github.chisum.Internal;
import io.github.chisum.arithmetic.Range;
import io.github.chisum.arithmetic.Ranges;
import io.github.chisum.engine.rows.Block;
import io.github.chisum.spark.source.OrdersSource;
import io.github.chisum.spark.source.Schemas;
import io.github.chisum.stats.StatsSchema;
import io.github.chisum.store.StrictLocalFileSystem;
import io.github.chisum.table.Inventory;
import io.github.chisum.table.Layer;
import io.github.chisum.table.Layout;
import io.github.chisum.table.Placement;
import io.github.chisum.table.Table;
import io.github.chisum.table.codec.StoredColumn;
import java.io.IOException;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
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

  /** So few files are not worth planning a script twice. */
  private static final int FEW_BLOCKS = 16;

  private final SparkSession spark;
  private final Table table;
  private final Map<Layer, Inventory> listed = new HashMap<>();

  public Views(SparkSession spark, Table table) {
    this.spark = spark;
    this.table = table;
  }

  /**
   * Returns the N that each of a script's views of rows covers. For a view of several layers, it is
   * the N that all of them have.
   */
  Map<String, List<Range>> coverage(String script) throws IOException {
    Map<String, List<Range>> covered = new HashMap<>();
    for (Layer layer : layersOf(script)) {
      List<Range> own =
          inventory(layer.placement() == Placement.OWN_BLOCKS ? layer : table.fields()).covered();
      layer.views().keySet().forEach(view -> covered.merge(view, own, Ranges::intersection));
    }
    return covered;
  }

  /** Makes every view of the table in a folder. Python's {@code spark_session} calls this. */
  public static void createAll(SparkSession spark, String folder) throws IOException {
    Views views = new Views(spark, Table.open(folder, spark.sparkContext().hadoopConfiguration()));
    views.create("SHOW VIEWS", views::stored);
  }

  /** Makes the views of a script, which have only the files that the script can need. */
  void createFor(String script) throws IOException {
    int blocks = 0;
    boolean damaged = false;
    for (Layer layer : layersOf(script)) {
      blocks += inventory(layer).finished().size();
      damaged |= inventory(layer).isDamaged();
    }
    // The names of a damaged table's blocks do not account for all of its rows.
    Optional<Map<Layer, List<Range>>> wanted =
        blocks <= FEW_BLOCKS || damaged
            ? Optional.empty()
            : WantedRanges.of(spark, script, rows -> create(script, rows));
    create(
        script,
        layer ->
            wanted
                .map(ranges -> stored(layer, ranges.getOrDefault(layer, List.of())))
                .orElseGet(() -> stored(layer)));
  }

  /** A view costs a listing, so only those are made whose names occur in the script. */
  private static Predicate<String> namedIn(String script) {
    String text = script.toLowerCase(Locale.ROOT);
    return name -> Stream.of(name, "show", "identifier").anyMatch(text::contains);
  }

  /** Returns the layers whose rows a script may read. Any view of rows may read the fields. */
  private List<Layer> layersOf(String script) throws IOException {
    List<Layer> named =
        table.layers().stream()
            .filter(layer -> layer.views().keySet().stream().anyMatch(namedIn(script)))
            .toList();
    return named.isEmpty()
        ? named
        : Stream.concat(Stream.of(table.fields()), named.stream()).distinct().toList();
  }

  private Inventory inventory(Layer layer) throws IOException {
    Inventory inventory = listed.get(layer);
    if (inventory == null) {
      inventory = table.inventory(layer);
      listed.put(layer, inventory);
    }
    return inventory;
  }

  private void create(String script, Function<Layer, Dataset<Row>> stored) throws IOException {
    Predicate<String> named = namedIn(script);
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
        && !inventory(table.fields()).finished().isEmpty()) {
      for (Layer layer : layers) {
        addViews(
            layer,
            stored,
            named.or(name -> definitions.matches("(?s).*(FROM|JOIN) " + name + "\\b.*")),
            views);
      }
    }
    for (Layer layer : layers) {
      for (StatsSchema schema : layer.statistics()) {
        if (named.test(schema.name()) && table.statistics(layer).has(schema)) {
          views.merge(
              schema.name(),
              read(
                  List.of(layer.statisticsFile(schema)), Schemas.ofColumns(schema.columns(), true)),
              Dataset::union);
        }
      }
    }
    views.forEach((name, rows) -> rows.createOrReplaceTempView(name));
  }

  private void addViews(
      Layer layer,
      Function<Layer, Dataset<Row>> stored,
      Predicate<String> named,
      Map<String, Dataset<Row>> views)
      throws IOException {
    if (layer.views().keySet().stream().anyMatch(named) && !inventory(layer).finished().isEmpty()) {
      stored.apply(layer).createOrReplaceTempView("stored");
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
    return read(List.of(layer.name()), schema(layer));
  }

  /** Returns the rows of those files of a listed layer that overlap some ascending ranges. */
  private Dataset<Row> stored(Layer layer, List<Range> ranges) {
    List<Block> blocks = Objects.requireNonNull(listed.get(layer)).finished();
    List<String> files =
        blocks.stream()
            .map(Block::range)
            .filter(block -> ranges.stream().anyMatch(block::overlaps))
            .map(block -> Layout.rows(layer, block))
            .toList();
    // Spark would start a job just to look up more than 32 paths.
    spark.conf().set("spark.sql.sources.parallelPartitionDiscovery.threshold", blocks.size());
    return 2 * files.size() > blocks.size() ? stored(layer) : read(files, schema(layer));
  }

  static StructType schema(Layer layer) {
    return Schemas.ofColumns(layer.columns().stream().map(StoredColumn::column).toList(), true);
  }

  private Dataset<Row> read(List<String> paths, StructType schema) {
    String[] locations =
        paths.stream().map(path -> table.location() + "/" + path).toArray(String[]::new);
    return projected(spark.read().options(STRICT).schema(schema).parquet(locations));
  }

  /** Spark would let INSERT write through a bare view, and refuses a projection. */
  private static Dataset<Row> projected(Dataset<Row> files) {
    return files.toDF(files.columns());
  }
}
