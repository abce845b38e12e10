package io.github.chisum.compare;

import static org.apache.spark.sql.functions.abs;
import static org.apache.spark.sql.functions.expr;

import io.github.chisum.Internal;
import io.github.chisum.arithmetic.BadInputException;
import io.github.chisum.arithmetic.Discriminant;
import io.github.chisum.arithmetic.Notation;
import io.github.chisum.arithmetic.Range;
import io.github.chisum.engine.Family;
import io.github.chisum.spark.Cluster;
import io.github.chisum.spark.Progress;
import io.github.chisum.spark.merge.LayerDifferences;
import io.github.chisum.spark.sql.SqlSession;
import io.github.chisum.spark.sql.Views;
import io.github.chisum.store.Store;
import io.github.chisum.table.Layer;
import io.github.chisum.table.Layers;
import io.github.chisum.table.Table;
import io.github.chisum.table.codec.StoredColumn;
import io.github.chisum.table.compare.Differences;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.api.java.UDF1;
import org.apache.spark.sql.types.DataTypes;

/**
 * Compares a table with any Parquet that has a column of discriminants. Columns are matched by
 * their names, and the rows may come in any order.
 */
@Internal
public final class ParquetComparison {
  private static final List<String> KEYS = List.of("d", "n", "disc", "discriminant");

  private final Table table;
  private final String name;
  private final SparkSession spark;

  /** The Parquet, with the column n and with names in lower case. */
  private final Dataset<Row> theirs;

  /**
   * Opens a file or a folder of files.
   *
   * @param renamed our name for each of its columns that the user has named: d, h or invariants
   */
  public ParquetComparison(Cluster cluster, Table table, String path, Map<String, String> renamed)
      throws IOException {
    this.table = table;
    Store store = new Store(path, cluster.hadoop());
    name = store.name();
    spark = new SqlSession(cluster, null, null, note -> {}, Progress.SILENT).start("");
    Dataset<Row> rows =
        spark.read().options(Views.STRICT).option("mergeSchema", "true").parquet(store.location());
    List<String> names =
        Stream.of(rows.columns())
            .map(column -> column.toLowerCase(Locale.ROOT))
            .collect(Collectors.toCollection(ArrayList::new));
    String listed = String.join(", ", names);
    renamed.forEach(
        (ours, given) -> {
          int index =
              given.matches("\\d{1,9}")
                  ? Integer.parseInt(given) - 1
                  : names.indexOf(given.toLowerCase(Locale.ROOT));
          if ((index < 0 || index >= names.size()) && !given.equals("none")) {
            throw new BadInputException(
                name + " has no column " + Notation.quote(given) + "; it has " + listed + ".");
          }
          Collections.replaceAll(names, ours, "unused_" + ours);
          if (index >= 0) {
            names.set(index, ours);
          }
        });
    String key =
        KEYS.stream()
            .filter(names::contains)
            .findFirst()
            .orElseThrow(
                () ->
                    new BadInputException(
                        "None of the columns of "
                            + name
                            + " ("
                            + listed
                            + ") is named d or n; choose one with --d-column."));
    rows = rows.toDF(names.toArray(String[]::new));
    if (!rows.schema()
        .apply(key)
        .dataType()
        .typeName()
        .matches("byte|short|integer|long|decimal\\(\\d+,0\\)")) {
      throw new BadInputException(
          "The column " + key + " of " + name + " does not hold whole numbers.");
    }
    theirs = rows.withColumn("n", abs(rows.col(key).cast("long")));
  }

  /**
   * Compares each of its columns with the first layer that has one of that name. If it is a layer's
   * own folder or a file in that, only that layer is looked at, since e0 is a column of several.
   */
  public List<LayerDifferences> compare() throws IOException {
    Optional<Layer> only =
        Layers.named(name.replaceFirst("/[^/]*\\.parquet$", "").replaceFirst("(?s).*/", ""));
    Set<String> left = new HashSet<>(List.of(theirs.columns()));
    left.remove("n");
    List<LayerDifferences> layers = new ArrayList<>();
    for (Layer layer : table.layers()) {
      List<Range> covered = table.inventory(layer).covered();
      if (only.orElse(layer).equals(layer) && !covered.isEmpty()) {
        List<StoredColumn> columns =
            layer.columns().stream()
                .filter(column -> column.digestBytes() > 0 && left.contains(column.name()))
                .toList();
        List<String> names = columns.stream().map(StoredColumn::name).toList();
        left.removeAll(names);
        if (!columns.isEmpty()) {
          layers.add(new LayerDifferences(layer, names, compare(layer, columns, covered)));
        }
      }
    }
    if (layers.isEmpty()) {
      throw new BadInputException(
          name + " has no column of values that the table has too, such as h.");
    }
    return layers;
  }

  /** Returns the number of its rows. */
  public long rows() {
    return theirs.count();
  }

  private Differences compare(Layer layer, List<StoredColumn> columns, List<Range> covered) {
    Family family = table.contents().family();
    // A field outside the family is passed over, and a number that is no field is a difference.
    spark
        .udf()
        .register(
            "is_expected",
            (UDF1<Long, Boolean>) n -> family.contains(n) || !Discriminant.isFundamental(-n),
            DataTypes.BooleanType);
    String inRange =
        covered.stream()
            .map(range -> "n BETWEEN " + range.from() + " AND " + range.to())
            .collect(Collectors.joining(" OR "));
    StringBuilder finding =
        new StringBuilder("CASE WHEN ours.n IS NULL THEN 'the table has no row'");
    for (StoredColumn column : columns) {
      String given = column.isList() ? "abelian_group(theirs.%s)" : "theirs.%s";
      finding.append(
          (" WHEN NOT (ours.%s <=> "
                  + given
                  + ") THEN concat('%s is ', nvl(string(ours.%s), 'NULL'), ' in the table and ',"
                  + " nvl(string(theirs.%s), 'NULL'), ' in the Parquet')")
              .replace("%s", column.name()));
    }
    Dataset<Row> joined =
        theirs
            .where(inRange)
            .alias("theirs")
            .join(
                new Views(spark, table).stored(layer).alias("ours"),
                expr("theirs.n = ours.n"),
                "left")
            .where("IF(ours.n IS NULL, is_expected(theirs.n), true)")
            .selectExpr("theirs.n", finding + " END AS finding");
    Row counts = joined.selectExpr("count(*)", "count(finding)").first();
    List<Row> first =
        counts.getLong(1) == 0
            ? List.of()
            : joined.where("finding IS NOT NULL").orderBy("n").takeAsList(Differences.MOST_SHOWN);
    return new Differences(
        counts.getLong(0),
        counts.getLong(1),
        first.stream()
            .map(
                row ->
                    "For D = -"
                        + row.getLong(0)
                        + ", "
                        + row.getString(1).replaceAll("\\p{Cc}", " ")
                        + ".")
            .toList());
  }
}
