package io.github.chisum.cli.commands;

import io.github.chisum.cli.screens.ClosingScreen;
import io.github.chisum.cli.screens.TableNotes;
import io.github.chisum.spark.cluster.Cluster;
import io.github.chisum.spark.merge.Merge;
import io.github.chisum.table.Table;
import io.github.chisum.table.write.Lease;
import io.github.chisum.terminal.Terminal;
import io.github.chisum.terminal.Text;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The command {@code merge}. */
@Command(
    name = "merge",
    customSynopsis = "chisum merge SOURCE... --out DIR [OPTIONS]",
    description = {
      "Give a table all that some other tables have.",
      "Rows that several tables have are compared first. The sources are only read, and the same"
          + " command resumes a merge."
    },
    footer = {"", "Example:", "  chisum merge part-1 part-2 part-3 --out table"})
public final class MergeCommand extends SparkAction {
  @Parameters(arity = "1..*", paramLabel = "SOURCE", description = "Tables of one kind.")
  List<String> folders;

  @Option(
      names = "--out",
      required = true,
      paramLabel = "DIR",
      description = "A new or empty folder, or a table of that kind.")
  String folder;

  @Override
  int run(Terminal terminal, Cluster cluster) throws IOException {
    long started = System.nanoTime();
    folders.forEach(this::refuseOption);
    cluster.settings().requireSharedPath(folder, cluster.hadoop());
    List<Table> sources = new ArrayList<>();
    for (String source : folders) {
      sources.add(Table.open(source, cluster.hadoop()));
    }
    Merge merge = new Merge(cluster, sources, folder, terminal.progress());

    Table table = merge.target();
    Merge.Outcome outcome;
    try (Lease lease = new Lease(table)) {
      outcome = merge.run(lease);
    }
    terminal.out.println(
        "Merged  "
            + Text.count(sources.size(), "table")
            + ": "
            + Text.count(outcome.copied(), "block")
            + " copied"
            + (outcome.compared() == 0
                ? ""
                : ", and " + Text.count(outcome.compared(), "common row") + " found equal"));
    ClosingScreen.print(
        terminal.out,
        table,
        outcome.run(),
        outcome.kernels(),
        (double) (System.nanoTime() - started) / 1e9);
    if (!outcome.uncompared().isEmpty()) {
      terminal.note(
          "Note: the tables keep no rows and are cut differently in "
              + Text.coverage(outcome.uncompared())
              + ", so they were not compared there.");
    }
    TableNotes.print(terminal, table);
    return 0;
  }
}
