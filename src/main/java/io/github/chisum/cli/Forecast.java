package io.github.chisum.cli;

import io.github.chisum.arithmetic.Range;
import io.github.chisum.engine.Block;
import io.github.chisum.engine.Method;
import io.github.chisum.spark.Agenda;
import io.github.chisum.spark.Plan;
import io.github.chisum.spark.Schedule;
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
record Forecast(Table table, Agenda agenda) {
  /** Spark's start, the JIT's warm-up, and the statistics at the end. */
  private static final double FIXED_SECONDS = 5;

  private static final double TALLY_BYTES = 50_000;
  private static final double STATISTICS_BYTES = 400_000;
  private static final double GROUP_BYTES = 6;
  private static final double DAY = 86_400;
  private static final double WORTH_A_NOTE = 1.25;

  /** Returns the line with which a run starts. */
  String opening(Range range) {
    if (!agenda.plan().blocks().isEmpty()) {
      return "Computing " + blocks() + " for " + table.name() + ", in about " + time() + ".";
    }
    return table.name()
        + " already holds "
        + range
        + (agenda.seconds() == 0
            ? "."
            : "; its "
                + (agenda.grouped().isEmpty() ? "checks" : "groups")
                + " will take about "
                + time()
                + ".");
  }

  void print(PrintWriter out) {
    Plan plan = agenda.plan();
    out.println("Blocks  " + blocks());
    out.println("Rows    about " + Text.count(Math.round(plan.total(Block::fields))));
    if (!agenda.grouped().isEmpty()) {
      out.println("Groups  about " + Text.count(Math.round(grouped())));
    }
    out.println("Time    about " + time());
    out.println("Disk    about " + Text.size(bytes()));
    out.println(
        "Memory  at most "
            + Text.size((double) agenda.schedule().heapBytes())
            + " for each running task");
  }

  List<String> warnings() throws IOException {
    List<String> warnings = new ArrayList<>();
    int cores = agenda.cores();
    if (seconds() > (cores > 0 ? DAY : 100 * DAY)) {
      warnings.add(
          "Warning: this will take about "
              + time()
              + ". You can stop it at any time; the same"
              + " command carries on.");
    }
    Schedule best = Schedule.of(agenda.plan(), cores, Long.MAX_VALUE);
    double shortest = agenda.seconds() - agenda.schedule().seconds() + best.seconds();
    if (!best.tasks().isEmpty() && agenda.seconds() > WORTH_A_NOTE * shortest) {
      warnings.add(
          "Note: with "
              + Text.size((double) best.heapBytes())
              + " for each task, this would take "
              + Text.duration(shortest)
              + (cores > 0
                  ? "; give Java more heap, if you can."
                  : " of core time; see spark.chisum.taskMemory in --help."));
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

  private String blocks() {
    Map<Method, Long> counts =
        agenda.plan().blocks().stream()
            .collect(Collectors.groupingBy(Block::method, TreeMap::new, Collectors.counting()));
    return counts.isEmpty()
        ? "none: the table holds the whole range"
        : counts.entrySet().stream()
            .map(entry -> Text.count(entry.getValue(), "block") + " by " + entry.getKey())
            .collect(Collectors.joining(" and "));
  }

  private double seconds() {
    return agenda.seconds() == 0 ? 0 : FIXED_SECONDS + agenda.seconds();
  }

  private String time() {
    return Text.duration(seconds())
        + (agenda.cores() > 0 ? " on " + Text.count(agenda.cores(), "core") : " of core time");
  }

  private double grouped() {
    return agenda.grouped().stream().mapToDouble(Block::fields).sum();
  }

  private double bytes() {
    Plan plan = agenda.plan();
    double rows =
        table.keeps() == Table.Keeps.ROWS
            ? plan.total(Block::diskBytes) + GROUP_BYTES * grouped()
            : 0;
    return rows
        + (plan.blocks().isEmpty() ? 0 : TALLY_BYTES * plan.blocks().size() + STATISTICS_BYTES);
  }
}
