package io.github.chisum.cli;

import io.github.chisum.arithmetic.Range;
import io.github.chisum.spark.Cluster;
import io.github.chisum.table.Standing;
import io.github.chisum.table.Table;
import io.github.chisum.terminal.Terminal;
import io.github.chisum.terminal.Text;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
    name = "status",
    customSynopsis = "chisum status DIR [[FROM] TO] [OPTIONS]",
    description = "Tell whether a table is finished, from the names of its files and its records.",
    footer = {
      "",
      "Exit codes: 0 finished, 1 a check has failed, 2 no table, 3 not finished.",
      "",
      "Example:",
      "  chisum status table 1e6"
    })
final class StatusCommand extends SparkAction {
  @Parameters(index = "0", paramLabel = "DIR", description = "The table.")
  String folder;

  @Parameters(
      index = "1..*",
      paramLabel = "[FROM] TO",
      hideParamSyntax = true,
      description = "A range that it must hold, as given to tabulate.")
  List<String> bounds = new ArrayList<>();

  @Override
  int run(Terminal terminal, Cluster cluster) throws IOException {
    Range wanted = bounds.isEmpty() ? null : range(bounds);
    Table table = Table.open(folder, cluster.hadoop());
    Standing standing = TableNotes.print(terminal, table);
    List<Range> missing = wanted == null ? List.of() : wanted.minus(standing.covered());
    boolean finished = standing.warnings().isEmpty() && missing.isEmpty();
    terminal.out.println(
        table.name()
            + (finished ? " is finished" : " is not finished")
            + ": it has "
            + Text.some(table.layers(), 2, " and ")
            + " for "
            + Text.coverage(standing.covered())
            + (missing.isEmpty() ? "." : ", and lacks " + Text.some(missing, 4, "; ") + "."));
    table.checked().describe().forEach(line -> terminal.out.println("  " + line));
    table.failures().forEach(failure -> terminal.out.println("  Failed: " + failure.finding()));
    return standing.failed() ? Failures.CHECK : finished ? 0 : Failures.MACHINE;
  }
}
