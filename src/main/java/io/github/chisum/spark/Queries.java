package io.github.chisum.spark;

import io.github.chisum.Frozen;
import io.github.chisum.Internal;
import io.github.chisum.spark.sql.QueryRows;
import io.github.chisum.spark.sql.SqlSession;
import io.github.chisum.table.Table;
import java.io.IOException;
import java.util.Iterator;
import java.util.List;
import org.apache.spark.SparkThrowable;
import org.apache.spark.sql.AnalysisException;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;

/** Spark SQL over a stored table. */
@Internal
@Frozen
public final class Queries {

  /** An array, a map or a struct, as JSON. */
  public record Json(String text) {
    @Override
    public String toString() {
      return text;
    }
  }

  /** A query's rows, fetched as they are read: numbers, booleans, strings, Json or null. */
  public record Result(List<String> names, Iterator<List<@Nullable Object>> rows) {}

  private Queries() {}

  /**
   * Returns a query's result, with the table's views and the functions in scope.
   *
   * @deprecated Only programs written for version 1.0 call this; use {@link SqlSession}.
   */
  @Deprecated
  public static Result run(Cluster cluster, Table table, String query) throws IOException {
    SparkSession spark =
        new SqlSession(cluster, table, null, note -> {}, Progress.SILENT).start(query);
    Dataset<Row> data = spark.sql(query);
    return new Result(List.of(data.columns()), new QueryRows(spark, data, query, Progress.SILENT));
  }

  /** Tells whether a failure is the query's own fault, and not the machine's. */
  public static boolean blames(Throwable failure) {
    // These classes of SQLSTATE are about syntax, names, values and features.
    return failure instanceof AnalysisException
        || (failure instanceof SparkThrowable spark
            && String.valueOf(spark.getSqlState()).matches("(0A|21|22|42|P0)..."));
  }
}
