package io.github.chisum.cli.screens;

import io.github.chisum.arithmetic.Range;
import io.github.chisum.engine.rows.Block;
import io.github.chisum.engine.rows.Method;
import io.github.chisum.spark.tabulate.RunPlan;
import io.github.chisum.table.Layer;
import io.github.chisum.table.Table;
import io.github.chisum.terminal.Text;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** What a run will cost, in words. */
public record Forecast(Table table, RunPlan run) {
  /** Spark's start, the JIT's warm-up, and the statistics at the end. */
  private static final double FIXED_SECONDS = 5;

  private static final double TALLY_BYTES = 50_000;
  private static final double STATISTICS_BYTES = 400_000;

  private static final double DAY = 86_400;

  /** Returns the line with which a run starts. */
  public String opening(Range range) {
    if (!run.newFields().isEmpty()) {
      return "Computing " + blocks() + " for " + table.name() + ", in about " + time() + ".";
    }
    return table.name()
        + " already holds "
        + range
        + (run.seconds() == 0
            ? "."
            : "; its "
                + (growing().isEmpty()
                    ? "checks"
                    : growing().stream().map(Layer::name).collect(Collectors.joining(" and ")))
                + " will take about "
                + time()
                + ".");
  }

  public void print(PrintWriter out) {

    out.println("Blocks  " + blocks());
    out.println(
        "Rows    about "
            + Text.count(Math.round(run.newFields().stream().mapToDouble(this::fields).sum())));
    for (Layer layer : growing()) {
      List<Block> blocks = run.blocksOf(layer);
      out.println(
          "Layer   "
              + layer.name()
              + ": about "
              + Text.count(Math.round(blocks.stream().mapToDouble(this::fields).sum()), "row")
              + " in "
              + Text.count(blocks.size(), "block"));
    }
    out.println("Time    about " + time());
    out.println("Disk    about " + Text.size(bytes()));
    out.println(
        "Memory  at most " + Text.size((double) run.heapBytes()) + " for each running task");
  }

  public List<String> warnings() throws IOException {
    List<String> warnings = new ArrayList<>();
    int cores = run.cores();
    if (seconds() > (cores > 0 ? DAY : 100 * DAY)) {
      warnings.add(
          "Warning: this will take about "
              + time()
              + ". You can stop it at any time; the same"
              + " command carries on.");
    }
    OptionalLong free = table.freeBytes();
    if (free.isPresent() && bytes() > 0.9 * (double) free.getAsLong()) {
      warnings.add(
          "Warning: this will fill the disk: it needs about "
              + Text.size(bytes())
              + ", and "
              + Text.size((double) free.getAsLong())
              + " is free. --no-rows keeps only the statistics.");
    }
    return warnings;
  }

  private double fields(Block block) {
    return table.contents().rowsOf(block).fields();
  }

  private String blocks() {
    Map<Method, Long> counts =
        run.newFields().stream()
            .collect(Collectors.groupingBy(Block::method, TreeMap::new, Collectors.counting()));
    return counts.isEmpty()
        ? "none: the table holds the whole range"
        : counts.entrySet().stream()
            .map(entry -> Text.count(entry.getValue(), "block") + " by " + entry.getKey())
            .collect(Collectors.joining(" and "));
  }

  private double seconds() {
    return run.seconds() == 0 ? 0 : FIXED_SECONDS + run.seconds();
  }

  private String time() {
    return Text.duration(seconds())
        + (run.cores() > 0 ? " on " + Text.count(run.cores(), "core") : " of core time");
  }

  /** Returns the layers that get new blocks. */
  private List<Layer> growing() {
    return run.layers().stream().filter(layer -> !run.blocksOf(layer).isEmpty()).toList();
  }

  private double bytes() {
    long blocks = (long) run.first().size() + run.second().size();
    return (table.contents().hasRows() ? run.diskBytes() : 0)
        + (blocks == 0 ? 0 : TALLY_BYTES * (double) blocks + STATISTICS_BYTES);
  }
}
