package io.github.chisum.cli.commands;

import io.github.chisum.arithmetic.Range;
import io.github.chisum.cli.screens.ClosingScreen;
import io.github.chisum.cli.screens.Forecast;
import io.github.chisum.engine.rows.Detail;
import io.github.chisum.engine.rows.Family;
import io.github.chisum.engine.rows.Method;
import io.github.chisum.spark.cluster.Cluster;
import io.github.chisum.spark.tabulate.RunPlan;
import io.github.chisum.spark.tabulate.Tabulation;
import io.github.chisum.table.Contents;
import io.github.chisum.table.Layer;
import io.github.chisum.table.Table;
import io.github.chisum.table.TableStatus;
import io.github.chisum.table.write.Lease;
import io.github.chisum.terminal.Terminal;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The command {@code tabulate}. */
@Command(
    name = "tabulate",
    customSynopsis = "chisum tabulate [FROM] TO --out DIR [OPTIONS]",
    description = {
      "Tabulate h and the twelfths E_k(12), with their statistics.",
      "Only what DIR lacks is computed, so the same command resumes a run, and a wider range"
          + " extends a table."
    },
    footer = {
      "",
      "Limits: N ≤ 2^44; 2^40 for --extremes, and 2^32 for the method direct.",
      "",
      "Example:",
      "  chisum tabulate 1e6 --out table"
    })
public final class TabulateCommand extends SparkAction {
  @Parameters(
      arity = "1..*",
      paramLabel = "[FROM] TO",
      hideParamSyntax = true,
      description = "Bounds on N = |D|, or on D if negative. FROM is 3 if left out.")
  List<String> bounds;

  @Option(
      names = "--out",
      required = true,
      paramLabel = "DIR",
      description = "The table: a local folder, or any Hadoop path.")
  String folder;

  @Option(
      names = "--method",
      paramLabel = "METHOD",
      description =
          "One of ${COMPLETION-CANDIDATES}. Default: auto, which is direct to 2^20 and the cheapest"
              + " above.")
  Method method = Method.AUTO;

  @Option(names = "--primes", description = "Only the fields whose N is prime.")
  boolean primes;

  @Option(
      names = "--mod",
      paramLabel = "M:R,R",
      description = "Only the fields with N ≡ R mod M, such as 8:7 or 24:7,23; M ≤ 10000.")
  @Nullable String classes;

  @Option(
      names = "--no-twelfths",
      description = "Leave out e0 … e5 and their statistics, which more than halves the time.")
  boolean noTwelfths;

  @Option(names = "--no-rows", description = "Keep only the statistics.")
  boolean noRows;

  @Mixin LayerFlags layers = new LayerFlags();

  @Option(names = "--dry-run", description = "Estimate blocks, rows, time and disk, and stop.")
  boolean dryRun;

  @Override
  int run(Terminal terminal, Cluster cluster) throws IOException {
    long started = System.nanoTime();
    Range range = range(bounds);
    method.requireWithinLimit(range.to());
    cluster.settings().requireSharedPath(folder, cluster.hadoop());
    Table table =
        Table.toWrite(
            folder,
            cluster.hadoop(),
            new Contents(
                !noRows,
                Family.of(primes, classes),
                noTwelfths ? Detail.CLASS_NUMBERS : Detail.TWELFTHS));
    // Whatever is refused is refused here, before anything is written.
    table.requireNoFailure();
    TableStatus.of(table).requireUndamaged(table.name());
    Forecast forecast = forecast(cluster, table, range);
    if (dryRun) {
      forecast.print(terminal.out);
      forecast.warnings().forEach(terminal::note);
      return 0;
    }

    Set<String> kernels;
    try (Lease lease = new Lease(table)) {
      // Again, since another run may have ended in the meantime.
      forecast = forecast(cluster, table, range);
      terminal.note(forecast.opening(range));
      forecast.warnings().forEach(terminal::note);
      lease.ask(forecast.run().newFields());
      kernels = Tabulation.run(cluster, table, lease, forecast.run(), terminal.progress());
    }
    ClosingScreen.print(
        terminal.out, table, forecast.run(), kernels, (double) (System.nanoTime() - started) / 1e9);
    // The run has done what it was asked for, but the table may lack more than that.
    TableStatus.of(table).warnings().forEach(warning -> terminal.note("Warning: " + warning));
    return 0;
  }

  private Forecast forecast(Cluster cluster, Table table, Range range) throws IOException {
    Map<Layer, List<Range>> asked = new HashMap<>();
    layers.layers().forEach(layer -> asked.put(layer, List.of(range)));
    return new Forecast(
        table,
        RunPlan.of(cluster, table, RunPlan.missingFields(table, List.of(range), method), asked));
  }
}
