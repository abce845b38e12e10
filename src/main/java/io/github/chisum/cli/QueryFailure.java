package io.github.chisum.cli;

import io.github.chisum.arithmetic.BadInputException;
import io.github.chisum.spark.Cluster;
import io.github.chisum.spark.Queries;
import io.github.chisum.table.DamagedFileException;
import io.github.chisum.table.Layer;
import io.github.chisum.table.Table;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Finds whose fault a failed query is: a file's, the query's or the machine's. */
final class QueryFailure {
  private static final Pattern FILE =
      Pattern.compile("((fields|groups)/n-\\d{14}-\\d{14}|stats/(\\w+)/\\3)\\.parquet");
  private static final Pattern NO_VIEW =
      Pattern.compile("(?i).*`(fields|twelfths|orders|groups|ranks|sylow)` cannot be found");

  private QueryFailure() {}

  /** Throws the cause in our own words, if it has better ones than Spark. */
  static void explain(List<Throwable> chain, Cluster cluster, Table table, String script)
      throws IOException {
    if (chain.stream().anyMatch(BadInputException.class::isInstance)) {
      return;
    }
    Throwable blamed = chain.stream().filter(Queries::blames).findFirst().orElse(null);
    if (blamed != null) {
      throw refusal(
          Failures.firstLine(blamed).replaceFirst("(?<=cannot be found)\\..*", ""), table, script);
    }
    Matcher file = FILE.matcher(chain.toString());
    if (file.find()) {
      try {
        table.probe(file.group());
      } catch (DamagedFileException e) {
        throw e.mendable(table);
      }
      if (cluster.localCores() == 0
          && chain.stream().anyMatch(FileNotFoundException.class::isInstance)) {
        throw Table.unseen(table.name());
      }
    }
  }

  private static BadInputException refusal(String reason, Table table, String script)
      throws IOException {
    Matcher view = NO_VIEW.matcher(reason);
    if (view.matches()) {
      String name = view.group(1).toLowerCase(Locale.ROOT);
      if (name.matches("groups|ranks|sylow") && !table.layers().contains(Layer.GROUPS)) {
        return new BadInputException(
            table.name() + " has no class groups; tabulate --groups adds them.");
      } else if (table.keeps() == Table.Keeps.STATISTICS && !name.matches("ranks|sylow")) {
        return new BadInputException(
            table.name()
                + " was made with --no-rows, so it has no "
                + name
                + "; query its statistics.");
      }
    }
    return new BadInputException(
        reason.contains("UNSUPPORTED_INSERT")
            ? "sql only reads a table; tabulate adds to it."
            : "The query failed: " + reason + "." + Queries.hint(reason, script));
  }
}
