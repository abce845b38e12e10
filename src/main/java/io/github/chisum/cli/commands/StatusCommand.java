package io.github.chisum.cli.commands;

import io.github.chisum.cli.process.Failures;
import io.github.chisum.cli.screens.TableNotes;
import io.github.chisum.requests.Status;
import io.github.chisum.requests.StatusRequest;
import io.github.chisum.spark.cluster.Cluster;
import io.github.chisum.table.Layer;
import io.github.chisum.table.Placement;
import io.github.chisum.table.Table;
import io.github.chisum.terminal.JsonText;
import io.github.chisum.terminal.Terminal;
import io.github.chisum.terminal.Text;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The command {@code status}. */
@Command(
    name = "status",
    customSynopsis = "chisum status DIR [[FROM] TO] [OPTIONS]",
    description = "Tell whether a table is finished, and which version wrote it. No row is read.",
    footer = {
      "",
      "Exit codes: 0 finished, 1 a check has failed, 2 no table, 3 not finished.",
      "",
      "Example:",
      "  chisum status table 1e6"
    })
public final class StatusCommand extends SparkAction {
  @Parameters(index = "0", paramLabel = "DIR", description = "The table.")
  String folder;

  @Parameters(
      index = "1..*",
      paramLabel = "[FROM] TO",
      hideParamSyntax = true,
      description = "A range that it must hold, as given to tabulate.")
  List<String> bounds = new ArrayList<>();

  @Mixin LayerFlags layers = new LayerFlags();

  /** A value of the option --format. */
  enum Style {
    TEXT,
    JSON
  }

  @Option(
      names = "--format",
      paramLabel = "STYLE",
      description = "One of text, json. Default: text.")
  Style style = Style.TEXT;

  @Override
  int run(Terminal terminal, Cluster cluster) throws IOException {
    StatusRequest request =
        new StatusRequest(bounds.isEmpty() ? null : range(bounds), layers.layers());
    Status status = request.run(Table.open(folder, cluster.hadoop()));
    TableNotes.print(terminal, status.contents(), status.state());
    if (style == Style.JSON) {
      terminal.out.println(JsonText.of(status.toMap()));
    } else {
      print(terminal.out, status);
    }
    return status.state().failed() ? Failures.CHECK : status.isFinished() ? 0 : Failures.MACHINE;
  }

  private static void print(PrintWriter out, Status status) {
    out.println(
        status.table()
            + (status.isFinished() ? " is finished" : " is not finished")
            + ": it has "
            + status.covered().keySet().stream()
                .filter(layer -> layer.placement() != Placement.OWN_BLOCKS)
                .map(Layer::name)
                .collect(Collectors.joining(" and "))
            + " for "
            + Text.coverage(status.state().covered())
            + (status.missing().isEmpty()
                ? "."
                : ", and lacks " + Text.some(status.missing(), 4, "; ") + "."));
    if (status.running() || !status.state().unfinished().isEmpty()) {
      out.println(
          (status.running() ? "  A run is writing to it now" : "  No run is writing to it")
              + ", and "
              + (int) (100 * status.stored())
              + "% of the N that were asked for are stored.");
    }
    status.contents().restriction().ifPresent(words -> out.println("  It holds " + words + "."));
    status
        .covered()
        .forEach(
            (layer, ranges) -> {
              if (layer.placement() == Placement.OWN_BLOCKS) {
                out.println("  It has " + layer.name() + " for " + Text.coverage(ranges) + ".");
              }
            });
    status.checks().describe(status.contents()).forEach(line -> out.println("  " + line));
    status.provenance().describe().ifPresent(line -> out.println("  " + line));
    status.failures().forEach(finding -> out.println("  Failed: " + finding));
  }
}
