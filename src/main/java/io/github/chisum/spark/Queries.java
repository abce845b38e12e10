package io.github.chisum.spark;

import io.github.chisum.Internal;
import io.github.chisum.spark.source.Schemas;
import io.github.chisum.stats.Statistic;
import io.github.chisum.table.Field;
import io.github.chisum.table.Layout;
import io.github.chisum.table.Table;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import org.apache.spark.SparkThrowable;
import org.apache.spark.sql.AnalysisException;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/** Spark SQL over a stored table. */
@Internal
public final class Queries {
  /** −3 and −4 are not antisymmetric, so their second half comes from the function. */
  private static final String TWELFTHS =
      "CREATE TEMPORARY VIEW twelfths AS SELECT d, k, e FROM fields LATERAL VIEW posexplode("
          + "IF(n > 4, array(e0, e1, e2, e3, e4, e5, -e5, -e4, -e3, -e2, -e1, -e0),"
          + " interval_sums(d, 12))) AS k, e";

  /** An array, a map or a struct, as JSON. */
  public record Json(String text) {
    @Override
    public String toString() {
      return text;
    }
  }

  /** A query's rows, fetched a partition at a time: numbers, booleans, strings, Json or null. */
  public record Result(List<String> names, Iterator<List<@Nullable Object>> rows) {}

  private Queries() {}

  /** Returns a query's result, with the table's views and the functions in scope. */
  public static Result run(Cluster cluster, Table table, String query) throws IOException {
    cluster.context();
    SparkSession spark = SparkSession.builder().getOrCreate();
    ChisumFunctions.register(spark);
    // A view costs a listing, so only those that the query could mean are made.
    String text = query.toLowerCase(Locale.ROOT);
    boolean all = text.contains("show") || text.contains("identifier");
    if (table.keeps() == Table.Keeps.ROWS
        && !table.inventory().finished().isEmpty()
        && (all || text.contains("fields") || text.contains("twelfths"))) {
      view(spark, table, "fields", Layout.FIELDS, Schemas.of(List.of(Field.values())));
      if (all || text.contains("twelfths")) {
        spark.sql(TWELFTHS);
      }
    }
    for (Statistic statistic : Statistic.values()) {
      if ((all || text.contains(statistic.toString())) && table.statistics().has(statistic)) {
        view(spark, table, statistic.toString(), Layout.file(statistic), Schemas.of(statistic));
      }
    }
    return fetch(spark.sql(query));
  }

  /** Tells whether a failure is the query's own fault, and not the machine's. */
  public static boolean blames(Throwable failure) {
    // These classes of SQLSTATE are about syntax, names, values and features.
    return failure instanceof AnalysisException
        || (failure instanceof SparkThrowable spark
            && String.valueOf(spark.getSqlState()).matches("(0A|21|22|42|P0)..."));
  }

  private static Result fetch(Dataset<Row> data) {
    StructField[] fields = data.schema().fields();
    // Numbered, since a result's own names may repeat or need quoting.
    String[] numbered = new String[fields.length];
    String[] selected = new String[fields.length];
    boolean[] nested = new boolean[fields.length];
    for (int i = 0; i < fields.length; i++) {
      String type = fields[i].dataType().typeName();
      numbered[i] = "c" + i;
      nested[i] = type.matches("array|map|struct");
      boolean plain = type.matches("byte|short|integer|long|float|double|boolean|decimal.*");
      selected[i] = nested[i] ? "to_json(c" + i + ")" : plain ? "c" + i : "string(c" + i + ")";
    }
    Iterator<Row> rows = data.toDF(numbered).selectExpr(selected).toLocalIterator();
    return new Result(
        List.of(data.columns()),
        new Iterator<>() {
          @Override
          public boolean hasNext() {
            return rows.hasNext();
          }

          @Override
          public List<@Nullable Object> next() {
            Row row = rows.next();
            List<@Nullable Object> values = new ArrayList<>();
            for (int i = 0; i < nested.length; i++) {
              values.add(nested[i] && !row.isNullAt(i) ? new Json(row.getString(i)) : row.get(i));
            }
            return values;
          }
        });
  }

  private static void view(
      SparkSession spark, Table table, String name, String path, StructType schema) {
    // Spark would read the path as a pattern, and escaping fails on one that has a colon.
    Dataset<Row> files =
        spark
            .read()
            .option("__globPaths__", false)
            .schema(schema)
            .parquet(table.location() + "/" + path);
    // Spark would let INSERT write through a bare view, and refuses a projection.
    files.toDF(schema.fieldNames()).createOrReplaceTempView(name);
  }
}
