package io.github.chisum.spark.sql;

import io.github.chisum.Progress;
import io.github.chisum.SlowRows;
import io.github.chisum.arithmetic.BadInputException;
import io.github.chisum.query.Access;
import io.github.chisum.query.Dialect;
import io.github.chisum.query.Outline;
import io.github.chisum.query.Source;
import io.github.chisum.query.Term;
import io.github.chisum.query.TypedTraps;
import io.github.chisum.spark.ChisumFunctions;
import io.github.chisum.spark.cluster.Cluster;
import io.github.chisum.table.ResultFolder;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.spark.SparkThrowable;
import org.apache.spark.sql.AnalysisException;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.catalyst.parser.ParseException;
import org.jspecify.annotations.Nullable;
import scala.runtime.BoxedUnit;

/**
 * Runs scripts with chisum's functions in scope.
 *
 * @param access the table whose views are in scope, if there is one
 * @param input the list that is the view {@code input}, if there is one
 */
public record SqlSession(
    Cluster cluster, @Nullable Access access, @Nullable QueryInput input, Progress progress) {
  /** Receives each statement's result in turn. */
  public interface Sink {
    void accept(List<String> names, SlowRows rows) throws IOException;

    /**
     * Is told that the rules have passed every statement. Results that came before must be kept
     * from the user until then.
     */
    default void release() throws IOException {}
  }

  /** Returns a session with the functions, for chisum's own queries. */
  public static SparkSession plain(Cluster cluster) {
    return newSession(cluster, SparkSession.builder());
  }

  /** Spark would hand out an earlier session, with its views and its rules. */
  private static SparkSession newSession(Cluster cluster, SparkSession.Builder builder) {
    cluster.context();
    SparkSession.clearActiveSession();
    SparkSession.clearDefaultSession();
    SparkSession spark = builder.getOrCreate();
    ChisumFunctions.register(spark);
    return spark;
  }

  /**
   * The rules are part of Spark's analysis, so they also see the queries within a command, before
   * it runs.
   */
  private SparkSession start(String script) throws IOException {
    Map<String, List<Source>> views = access == null ? Map.of() : Source.of(access.table());
    SparkSession spark =
        newSession(
            cluster,
            SparkSession.builder()
                .withExtensions(
                    extensions -> {
                      extensions.injectCheckRule(
                          session -> plan -> check(PlanTerms.outline(plan, views)));
                      return BoxedUnit.UNIT;
                    }));
    if (input != null) {
      input.createView(spark, cluster.context());
    }
    if (access != null) {
      Views.createFor(script, spark, access);
    }
    return spark;
  }

  private BoxedUnit check(Outline outline) {
    outline.requireNoTrap(Dialect.SPARK);
    try {
      if (access != null) {
        outline.requireCovered(access, Term.UNKNOWN);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return BoxedUnit.UNIT;
  }

  /**
   * Runs the statements of a script, and gives their results to the sink. Of several statements,
   * only the queries have a result.
   *
   * @param out the folder that gets the last result in the place of the sink, if there is one
   */
  public void run(String script, Sink sink, @Nullable ResultFolder out) throws IOException {
    List<String> statements = Dialect.SPARK.statements(script);
    if (statements.isEmpty()) {
      throw new BadInputException(
          "The query is empty; try "
              + (access == null ? "SELECT class_number(-163)." : "SELECT * FROM coverage."));
    }
    TypedTraps.refuse(Dialect.SPARK, script);
    SparkSession spark = start(script);
    // Spark carries out a command as it plans it. So only the queries after the last command can be
    // planned ahead.
    int last = statements.size() - 1;
    int ahead = last;
    while (ahead > 0 && isQuery(spark, statements.get(ahead))) {
      ahead--;
    }
    List<Dataset<Row>> planned = new ArrayList<>();
    for (int i = 0; i <= last; i++) {
      while (planned.size() <= (i < ahead ? i : last)) {
        planned.add(spark.sql(statements.get(planned.size())));
      }
      if (i == ahead) {
        sink.release();
      }
      Dataset<Row> data = planned.get(i);
      if (out != null && i == last) {
        QueryOutput.write(cluster, data, out, progress);
      } else if (last == 0 || data.columns().length > 0) {
        try (QueryRows rows = new QueryRows(spark, data, statements.get(i), progress)) {
          sink.accept(List.of(data.columns()), rows);
        }
      }
    }
  }

  private static boolean isQuery(SparkSession spark, String statement) {
    try {
      spark.sessionState().sqlParser().parseQuery(statement);
      return true;
    } catch (ParseException notAQuery) {
      return false;
    }
  }

  /** Tells whether a failure is the query's own fault, and not the machine's. */
  public static boolean blames(Throwable failure) {
    // These classes of SQLSTATE are about syntax, names, values and features.
    return failure instanceof AnalysisException
        || (failure instanceof SparkThrowable spark
            && String.valueOf(spark.getSqlState()).matches("(0A|21|22|42|P0)..."));
  }
}
