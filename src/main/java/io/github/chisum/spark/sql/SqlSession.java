package io.github.chisum.spark.sql;

import io.github.chisum.Internal;
import io.github.chisum.arithmetic.BadInputException;
import io.github.chisum.arithmetic.Range;
import io.github.chisum.spark.ChisumFunctions;
import io.github.chisum.spark.cluster.Cluster;
import io.github.chisum.spark.Progress;
import io.github.chisum.spark.Queries;
import io.github.chisum.table.ResultFolder;
import io.github.chisum.table.Table;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;

/**
 * Runs scripts with chisum's functions in scope.
 *
 * @param table the table whose views are in scope, if there is one
 * @param input the list that is the view {@code input}, if there is one
 * @param notes receives a line on each trap in a statement
 */
@Internal
public record SqlSession(
    Cluster cluster,
    @Nullable Table table,
    @Nullable QueryInput input,
    Consumer<String> notes,
    Progress progress) {
  /** Receives each statement's result in turn. */
  public interface Sink {
    void accept(Queries.Result result) throws IOException;
  }

  /** Starts Spark, with the views that a script may use. */
  public SparkSession start(String script) throws IOException {
    return start(script, new HashMap<>());
  }

  /** Also puts the N that each view covers into the map. */
  private SparkSession start(String script, Map<String, List<Range>> covered) throws IOException {
    JavaSparkContext context = cluster.context();
    SparkSession spark = SparkSession.builder().getOrCreate();
    ChisumFunctions.register(spark);
    if (input != null) {
      input.createView(spark, context);
    }
    if (table != null) {
      Views views = new Views(spark, table);
      views.createFor(script);
      covered.putAll(views.coverage(script));
    }
    return spark;
  }

  /**
   * Runs the statements of a script, and gives their results to the sink. Of several statements,
   * only the queries have a result.
   *
   * @param out the folder that gets the last result in the place of the sink, if there is one
   */
  public void run(String script, Sink sink, @Nullable ResultFolder out) throws IOException {
    List<String> statements = Script.statements(script);
    if (statements.isEmpty()) {
      throw new BadInputException(
          "The query is empty; try "
              + (table == null ? "SELECT class_number(-163)." : "SELECT * FROM coverage."));
    }
    Map<String, List<Range>> covered = new HashMap<>();
    SparkSession spark = start(script, covered);
    for (int i = 0; i < statements.size(); i++) {
      Dataset<Row> data = spark.sql(statements.get(i));
      Traps.in(data, covered).forEach(notes);
      if (out != null && i == statements.size() - 1) {
        QueryOutput.write(cluster, data, out, progress);
      } else if (statements.size() == 1 || data.columns().length > 0) {
        try (QueryRows rows = new QueryRows(spark, data, statements.get(i), progress)) {
          sink.accept(new Queries.Result(List.of(data.columns()), rows));
        }
      }
    }
  }
}
