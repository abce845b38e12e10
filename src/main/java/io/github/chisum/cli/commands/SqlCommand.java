package io.github.chisum.cli.commands;

import io.github.chisum.Internal;
import io.github.chisum.arithmetic.BadInputException;
import io.github.chisum.cli.Failures;
import io.github.chisum.cli.screens.TableNotes;
import io.github.chisum.lists.TextFile;
import io.github.chisum.spark.Cluster;
import io.github.chisum.spark.Queries;
import io.github.chisum.table.Table;
import io.github.chisum.terminal.ProgressDisplay;
import io.github.chisum.terminal.RowFormat;
import io.github.chisum.terminal.Terminal;
import java.io.IOException;
import java.io.StringWriter;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The command {@code sql}. */
@Command(
    name = "sql",
    customSynopsis = "chisum sql DIR (QUERY | --file F) [OPTIONS]",
    description = {
      "Query a table with Spark SQL.",
      "Views: fields, twelfths, orders, the statistics, and those of each layer; SHOW VIEWS lists"
          + " them. Functions: class_number(d), order_class_number(d), hurwitz12(n),"
          + " class_group(d), order_class_group(d), abelian_group(orders),"
          + " group_exponent(invariants), p_rank(invariants, p), interval_sums(d, base),"
          + " kronecker(a, n), is_fundamental(d), try_class_number(d), try_interval_sums(d, base)."
    },
    footer = {"", "Example:", "  chisum sql table 'SELECT d FROM fields WHERE h = 1'"})
@Internal
public final class SqlCommand extends SparkAction {
  @Parameters(index = "0", paramLabel = "DIR", description = "The table.")
  String folder;

  @Parameters(
      index = "1",
      arity = "0..1",
      paramLabel = "QUERY",
      description = "Statements, separated by semicolons.")
  @Nullable String query;

  @Option(
      names = "--file",
      paramLabel = "F",
      description = "Read them from a file, or - for standard input.")
  @Nullable String file;

  @Mixin RowFormat format = new RowFormat();

  private boolean printed;

  @Override
  int run(Terminal terminal, Cluster cluster) throws IOException {
    String text = statement(terminal);
    Table table = Table.open(folder, cluster.hadoop());
    TableNotes.print(terminal, table);
    ProgressDisplay progress = terminal.progress();
    try {
      Queries.runAll(
          cluster,
          table,
          text,
          line -> terminal.noteOnce(line, line),
          progress,
          result -> {
            terminal.out.print(printed ? "\n" : "");
            format.print(terminal.out, result.names(), result.rows(), progress);
            terminal.out.flush();
            printed = true;
          });
      return 0;
    } catch (Exception e) {
      // Spark's exceptions are checked, and it does not declare them.
      QueryFailure.explain(Failures.chain(e), cluster, table, text);
      throw e;
    }
  }

  private String statement(Terminal terminal) throws IOException {
    if (file != null && query == null) {
      try (TextFile text = TextFile.open(file, terminal.in)) {
        StringWriter whole = new StringWriter();
        text.transferTo(whole);
        return whole.toString();
      }
    }
    if (file == null && query != null) {
      return query;
    }
    throw new BadInputException("Give sql either a query, in quotes, or --file.");
  }
}
