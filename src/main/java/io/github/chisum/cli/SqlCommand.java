package io.github.chisum.cli;

import io.github.chisum.arithmetic.BadInputException;
import io.github.chisum.lists.TextFile;
import io.github.chisum.spark.Cluster;
import io.github.chisum.spark.Queries;
import io.github.chisum.table.Table;
import io.github.chisum.terminal.RowFormat;
import io.github.chisum.terminal.Terminal;
import java.io.IOException;
import java.io.StringWriter;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "sql",
    customSynopsis = "chisum sql DIR (QUERY | --file F) [OPTIONS]",
    description = {
      "Query a table with Spark SQL.",
      "Views: fields, twelfths, moments, histogram, sign_patterns, class_numbers, divisibility,"
          + " records, coverage. Functions: class_number(d), interval_sums(d, base), kronecker(a,"
          + " n), is_fundamental(d)."
    },
    footer = {"", "Example:", "  chisum sql table 'SELECT d FROM fields WHERE h = 1'"})
final class SqlCommand extends SparkAction {
  @Parameters(index = "0", paramLabel = "DIR", description = "The table.")
  String folder;

  @Parameters(index = "1", arity = "0..1", paramLabel = "QUERY", description = "One statement.")
  @Nullable String query;

  @Option(
      names = "--file",
      paramLabel = "F",
      description = "Read the statement from a file, or - for standard input.")
  @Nullable String file;

  @Mixin RowFormat format = new RowFormat();

  @Override
  int run(Terminal terminal, Cluster cluster) throws IOException {
    String text = statement(terminal);
    Table table = Table.open(folder, cluster.hadoop());
    TableNotes.print(terminal, table);
    try {
      Queries.Result result = Queries.run(cluster, table, text);
      format.print(terminal.out, result.names(), result.rows());
      return 0;
    } catch (Exception e) { // Spark's exceptions are checked, and it does not declare them.
      List<Throwable> chain = Failures.chain(e);
      if (chain.stream().noneMatch(BadInputException.class::isInstance)) {
        chain.stream().filter(Queries::blames).findFirst().ifPresent(cause -> refuse(cause, table));
      }
      throw e;
    }
  }

  private static void refuse(Throwable cause, Table table) {
    String reason = Failures.firstLine(cause).replaceFirst("(?<=cannot be found)\\..*", "");
    if (table.keeps() == Table.Keeps.STATISTICS
        && reason.matches("(?i).*`(fields|twelfths)` cannot be found")) {
      throw new BadInputException(
          table.name() + " was made with --no-rows, so it has no fields; query its statistics.");
    }
    if (reason.contains("UNSUPPORTED_INSERT")) {
      throw new BadInputException("sql only reads a table; tabulate adds to it.");
    }
    throw new BadInputException("The query failed: " + reason + ".");
  }

  private String statement(Terminal terminal) throws IOException {
    if (file != null && query == null) {
      try (TextFile text = TextFile.open(file, terminal.in)) {
        StringWriter whole = new StringWriter();
        text.transferTo(whole);
        return requireText(whole.toString());
      }
    }
    if (file == null && query != null) {
      return requireText(query);
    }
    throw new BadInputException("Give sql either a query, in quotes, or --file.");
  }

  private static String requireText(String statement) {
    if (statement.isBlank()) {
      throw new BadInputException("The query is empty; try SELECT * FROM coverage.");
    }
    return statement;
  }
}
