package io.github.chisum.cli.screens;

import io.github.chisum.arithmetic.Range;
import io.github.chisum.engine.rows.Family;
import io.github.chisum.engine.rows.Rows;
import io.github.chisum.layers.fields.FieldStatistics;
import io.github.chisum.model.FieldClass;
import io.github.chisum.model.RandomModel;
import io.github.chisum.spark.tabulate.RunPlan;
import io.github.chisum.stats.Coverage;
import io.github.chisum.stats.Statistic;
import io.github.chisum.stats.StatsRow;
import io.github.chisum.table.Contents;
import io.github.chisum.table.Layer;
import io.github.chisum.table.Placement;
import io.github.chisum.table.Table;
import io.github.chisum.terminal.Text;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;

/** The one screen with which {@code tabulate} ends. It describes the whole table, as stored. */
public final class ClosingScreen {
  private ClosingScreen() {}

  public static void print(
      PrintWriter out, Table table, RunPlan run, Set<String> kernels, double seconds)
      throws IOException {
    List<StatsRow> coverage = table.statistics().read(Coverage.STATISTIC);
    List<Range> ranges = Range.union(coverage.stream().map(StatsRow::range).toList());
    out.println(
        "Fields  "
            + Text.count(StatsRow.total(coverage, "fields"))
            + ", for "
            + Text.coverage(ranges));
    Contents contents = table.contents();
    contents.restriction().ifPresent(words -> out.println("        " + words));
    out.println(
        "Work    "
            + Text.count(run.newFields().size(), "new block")
            + " of "
            + Text.count(coverage.size())
            + " in "
            + Text.duration(seconds)
            + (kernels.isEmpty() ? "" : "; kernel: " + String.join(" and ", kernels)));
    out.println(
        "Checks  all passed: "
            + Text.count(StatsRow.total(coverage, "full_checks"), "row")
            + " by the full formula, "
            + Text.count(StatsRow.total(coverage, "series_checks"))
            + " again by the series,\n        and every row by genus theory");
    table.checkHistory().describe(table.contents()).forEach(line -> out.println("        " + line));
    for (Layer layer : run.layers()) {
      out.println(
          "Layer   "
              + layer.name()
              + " for "
              + (layer.placement() == Placement.WITH_FIELDS
                  ? "every field"
                  : Text.coverage(table.inventory(layer).covered()))
              + ", with "
              + layer.statistics().stream()
                  .map(Statistic::name)
                  .collect(Collectors.joining(" and ")));
    }
    if (contents.hasTwelfths()) {
      printMeans(out, table.statistics().read(FieldStatistics.MOMENTS), contents.family());
    }
    boolean rows = table.contents().hasRows();
    out.println();
    out.println(
        "Files   "
            + table.name()
            + (rows ? "/fields, with stats beside it" : "/stats (no rows are kept)"));
    out.println(
        "Next    "
            + table.command("sql")
            + (rows
                ? " 'SELECT d FROM fields WHERE h = 1'"
                : " 'SELECT * FROM class_numbers WHERE h < 10'"));
  }

  private static void printMeans(PrintWriter out, List<StatsRow> moments, Family family) {
    if (moments.isEmpty()) {
      return;
    }
    out.println("\nMean of E_k(12)/√N in each class");
    out.print("N mod 24");
    for (int k = 0; k < Rows.SUMS; k++) {
      out.print("     E_" + k);
    }
    out.println();
    double farthest = 0;
    for (FieldClass kind : FieldClass.ALL) {
      List<StatsRow> rows = moments.stream().filter(row -> kind.has(row)).toList();
      if (!rows.isEmpty()) {
        out.print(String.format(Locale.ROOT, "%-8s", kind.residues()));
        for (int k = 0; k < Rows.SUMS; k++) {
          double mean = mean(rows, k);
          farthest =
              Math.max(
                  farthest,
                  Math.abs(
                      mean
                          - (family.primes() ? RandomModel.PRIME : RandomModel.ALL)
                              .mean(kind.chi2(), kind.chi3(), k)));
          out.print(String.format(Locale.ROOT, "%8s", mean == 0 ? "0" : Text.format("%.3f", mean)));
        }
        out.println();
      }
    }
    if (family.fixesOnlyPrimesOf(12)) {
      out.println(
          Text.format(
              "Each is within %.4f of the random model's mean.", Math.ceil(farthest * 1e4) / 1e4));
    }
  }

  private static double mean(List<StatsRow> moments, int k) {
    List<StatsRow> rows = moments.stream().filter(row -> row.integer("k") == k).toList();
    return StatsRow.average(rows, row -> row.real("mean"));
  }
}
