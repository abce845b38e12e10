package io.github.chisum.cli.commands;

import io.github.chisum.cli.screens.TableNotes;
import io.github.chisum.report.Report;
import io.github.chisum.spark.cluster.Cluster;
import io.github.chisum.store.DamagedFileException;
import io.github.chisum.table.Table;
import io.github.chisum.table.TableStatus;
import io.github.chisum.terminal.Terminal;
import java.io.IOException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** The command {@code report}. */
@Command(
    name = "report",
    customSynopsis = "chisum report DIR [OPTIONS]",
    description = "Draw a table's statistics in DIR/report.html, which opens offline.",
    footer = {"", "Example:", "  chisum report table"})
public final class ReportCommand extends SparkAction {
  @Parameters(index = "0", paramLabel = "DIR", description = "The table.")
  String folder;

  @Override
  int run(Terminal terminal, Cluster cluster) throws IOException {
    Table table = Table.open(folder, cluster.hadoop());
    TableNotes.print(
        terminal, table.contents(), TableStatus.of(table).requireUndamaged(table.name()));
    try {
      terminal.out.println(Report.write(table));
    } catch (DamagedFileException e) {
      throw table.withRepairAdvice(e);
    }
    return 0;
  }
}
