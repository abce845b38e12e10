package io.github.chisum.spark.sql;

import io.github.chisum.arithmetic.Range;
import io.github.chisum.arithmetic.Ranges;
import io.github.chisum.spark.source.RangeProbe;
import io.github.chisum.table.Layer;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.catalyst.parser.ParseException;

/**
 * Finds the N that a script can read from each layer, so that its views can leave out the other
 * files. Spark's own optimizer decides which conditions reach a layer, through joins, windows and
 * subqueries.
 */
final class WantedRanges {
  /** These depend on the time of planning, or on how the rows are shared among the tasks. */
  private static final Pattern UNREPEATABLE =
      Pattern.compile(
          "(?i)current|curdate|\\bnow\\b|timestamp|rand|uniform|uuid|shuffle|sample|monoton|partition_id|identifier|reflect|java_method");

  private WantedRanges() {}

  /** Creates a script's views over the given stand-in for each layer's rows. */
  interface ViewMaker {
    void create(Function<Layer, Dataset<Row>> rows) throws IOException;
  }

  /**
   * Returns nothing if the script is more than plain queries. A layer that it never reads has no
   * entry.
   */
  static Optional<Map<Layer, List<Range>>> of(SparkSession spark, String script, ViewMaker views)
      throws IOException {
    if (UNREPEATABLE.matcher(script).find()) {
      return Optional.empty();
    }
    Map<Layer, List<Range>> wanted = new HashMap<>();
    List<String> statements = Script.statements(script);
    try {
      // Planning would carry out any statement that is no query, so those must fail first.
      for (String statement : statements) {
        spark.sessionState().sqlParser().parseQuery(statement);
      }
    } catch (ParseException notAQuery) {
      return Optional.empty();
    }
    views.create(
        layer ->
            RangeProbe.rows(
                spark, Views.schema(layer), ranges -> wanted.merge(layer, ranges, Ranges::union)));
    try {
      statements.forEach(statement -> spark.sql(statement).queryExecution().optimizedPlan());
      return Optional.of(wanted);
    } catch (Exception faulty) {
      // The run itself reports it, after the results of the statements before it.
      return Optional.empty();
    }
  }
}
