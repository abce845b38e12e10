package io.github.chisum.cli.commands;

import io.github.chisum.Internal;
import io.github.chisum.arithmetic.Range;
import io.github.chisum.cli.process.Failures;
import io.github.chisum.cli.screens.TableNotes;
import io.github.chisum.spark.Cluster;
import io.github.chisum.table.Layer;
import io.github.chisum.table.Placement;
import io.github.chisum.table.Table;
import io.github.chisum.table.records.Provenance;
import io.github.chisum.table.records.TableStatus;
import io.github.chisum.terminal.Terminal;
import io.github.chisum.terminal.Text;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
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
@Internal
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

  @Override
  int run(Terminal terminal, Cluster cluster) throws IOException {
    Range wanted = bounds.isEmpty() ? null : range(bounds);
    Table table = Table.open(folder, cluster.hadoop());
    TableStatus status = TableNotes.print(terminal, table);
    List<String> missing = new ArrayList<>();
    if (wanted != null) {
      wanted.minus(status.covered()).forEach(range -> missing.add(range.toString()));
    }
    List<Layer> present = table.extraLayers();
    for (Layer layer : layers.layers()) {
      if (!present.contains(layer) || table.inventory(layer).finished().isEmpty()) {
        missing.add(layer.name());
      } else if (wanted != null && layer.placement() == Placement.OWN_BLOCKS) {
        wanted
            .minus(table.inventory(layer).covered())
            .forEach(range -> missing.add(layer.name() + " for " + range));
      }
    }
    boolean finished = status.warnings().isEmpty() && missing.isEmpty();
    terminal.out.println(
        table.name()
            + (finished ? " is finished" : " is not finished")
            + ": it has "
            + table.layers().stream()
                .filter(layer -> layer.placement() != Placement.OWN_BLOCKS)
                .map(Layer::name)
                .collect(Collectors.joining(" and "))
            + " for "
            + Text.coverage(status.covered())
            + (missing.isEmpty() ? "." : ", and lacks " + Text.some(missing, 4, "; ") + "."));
    table
        .contents()
        .restriction()
        .ifPresent(words -> terminal.out.println("  It holds " + words + "."));
    for (Layer layer : present) {
      if (layer.placement() == Placement.OWN_BLOCKS) {
        terminal.out.println(
            "  It has "
                + layer.name()
                + " for "
                + Text.coverage(table.inventory(layer).covered())
                + ".");
      }
    }
    table
        .checkHistory()
        .describe(table.contents())
        .forEach(line -> terminal.out.println("  " + line));
    Provenance.of(table).describe().ifPresent(line -> terminal.out.println("  " + line));
    table.failures().forEach(failure -> terminal.out.println("  Failed: " + failure.finding()));
    return status.failed() ? Failures.CHECK : finished ? 0 : Failures.MACHINE;
  }
}
