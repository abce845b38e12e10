package io.github.chisum.spark.sql;

import io.github.chisum.arithmetic.BadInputException;
import io.github.chisum.query.Access;
import io.github.chisum.query.Source;
import io.github.chisum.spark.source.OrdersSource;
import io.github.chisum.table.Layer;
import io.github.chisum.table.Table;
import io.github.chisum.table.codec.StoredColumn;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

/** The read-only views over a stored table. Each scan of one asks {@link Access} for its files. */
public final class Views {
  /** The setting in which a session keeps the names of the views that it has been given. */
  private static final String GIVEN = "spark.chisum.views";

  private final SparkSession spark;
  private final Access first;
  private final Look look;

  /** Gives the table as a scan of a view is to see it. */
  private interface Look {
    Access at(List<Source> sources) throws IOException;
  }

  private Views(SparkSession spark, Access first, Look look) {
    this.spark = spark;
    this.first = first;
    this.look = look;
  }

  /** Makes the views that a script may name. All its statements see the table in one state. */
  static void createFor(String script, SparkSession spark, Access access) throws IOException {
    Views views = new Views(spark, access, sources -> access);
    for (List<Source> sources : Source.of(access.table()).values()) {
      if (Source.mayBeNamed(sources.get(0).view().name(), script)) {
        views.create(sources);
      }
    }
  }

  /**
   * Makes every view of the table in a folder, in the place of those of any table before it. Each
   * query sees the table as it is then. Python's {@code spark_session} calls this.
   */
  public static void createAll(SparkSession spark, String folder) throws IOException {
    Configuration conf = spark.sparkContext().hadoopConfiguration();
    Table table = Table.open(folder, conf);
    Views views =
        new Views(
            spark,
            new Access(table),
            sources -> {
              Table now = Table.open(folder, conf);
              String name = sources.get(0).view().name();
              if (!now.contents().equals(table.contents())
                  || !sources.equals(Source.of(now).get(name))) {
                throw new BadInputException(
                    table.name()
                        + " has other layers than when the view "
                        + name
                        + " was made; call spark_session with it again.");
              }
              return new Access(now);
            });
    for (String earlier : spark.conf().get(GIVEN, "").split(" ", -1)) {
      if (!earlier.isEmpty()) {
        spark.catalog().dropTempView(earlier);
      }
    }
    Map<String, List<Source>> all = Source.of(table);
    spark.conf().set(GIVEN, String.join(" ", all.keySet()));
    for (List<Source> sources : all.values()) {
      views.create(sources);
    }
  }

  private void create(List<Source> sources) throws IOException {
    Dataset<Row> all = null;
    for (Source source : sources) {
      Dataset<Row> rows = rows(source, sources);
      all = all == null ? rows : all.union(rows);
    }
    Objects.requireNonNull(all).createOrReplaceTempView(sources.get(0).view().name());
  }

  private Dataset<Row> rows(Source source, List<Source> all) throws IOException {
    Table table = first.table();
    String query = source.view().spark();
    Map<String, Dataset<Row>> inputs = new HashMap<>();
    if (source.view().isOfOrders()) {
      inputs.put(
          "orders",
          spark
              .read()
              .format(OrdersSource.class.getName())
              .option("table", table.location())
              .load());
    } else {
      long bytes = source.statistic() == null ? first.bytes(source.layer()) : 1;
      inputs.put(
          "rows",
          new ChosenFiles(
                  table,
                  source.view().name(),
                  condition -> look.at(all).files(source, condition),
                  bytes)
              .rows(spark, source.storedColumns()));
    }
    if (query.contains("{fields}")) {
      Layer fields = table.fields();
      inputs.put(
          "fields",
          new ChosenFiles(
                  table,
                  fields.name(),
                  condition -> look.at(all).filesOfFields(source, condition),
                  first.bytes(fields))
              .rows(spark, fields.columns().stream().map(StoredColumn::column).toList()));
    }
    inputs.forEach((name, rows) -> rows.createOrReplaceTempView("chisum_" + name));
    Dataset<Row> rows = spark.sql(query.replaceAll("\\{(\\w+)}", "chisum_$1"));
    inputs.keySet().forEach(name -> spark.catalog().dropTempView("chisum_" + name));
    return rows;
  }
}
