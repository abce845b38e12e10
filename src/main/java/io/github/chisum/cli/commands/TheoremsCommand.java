package io.github.chisum.cli.commands;

import io.github.chisum.Column;
import io.github.chisum.arithmetic.Bases;
import io.github.chisum.arithmetic.Range;
import io.github.chisum.cli.process.Failures;
import io.github.chisum.spark.cluster.Cluster;
import io.github.chisum.spark.theorems.Theorems;
import io.github.chisum.spark.theorems.Theorems.Outcome;
import io.github.chisum.table.ResultFolder;
import io.github.chisum.terminal.RowFormat;
import io.github.chisum.terminal.Terminal;
import io.github.chisum.theory.Statement;
import java.io.IOException;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The command {@code theorems}. */
@Command(
    name = "theorems",
    customSynopsis = "chisum theorems [FROM] TO --bases LIST --out DIR [OPTIONS]",
    description = "Check every statement of the paper over a range, term by term.",
    footer = {
      "",
      "Limits: N ≤ 10^7 and B ≤ 1000.",
      "",
      "Example:",
      "  chisum theorems 20000 --bases 2..24 --out checked"
    })
public final class TheoremsCommand extends SparkAction {
  private static final List<Column> COLUMNS =
      Column.parse(
          "statement STRING, title STRING, base INT, cases BIGINT, failures BIGINT, status STRING,"
              + " counterexample_d BIGINT, counterexample STRING");

  @Parameters(
      arity = "1..*",
      paramLabel = "[FROM] TO",
      hideParamSyntax = true,
      description = "Bounds on N = |D|, or on D if negative. FROM is 3 if left out.")
  List<String> bounds;

  @Option(names = "--bases", paramLabel = "LIST", description = "Such as 5,8,24. Default: 2..24.")
  String bases = "2..24";

  @Option(
      names = "--out",
      required = true,
      paramLabel = "DIR",
      description = "A new folder for the results, in Parquet.")
  String folder;

  @Mixin RowFormat format = new RowFormat();

  public Theorems.Catalogue catalogue = Statement::all;

  @Override
  public int run(Terminal terminal, Cluster cluster) throws IOException {
    Range range = range(bounds);
    Theorems.requireWithinLimit(range);
    List<Integer> list = Bases.parse(bases);
    cluster.settings().requireSharedPath(folder, cluster.hadoop());
    ResultFolder results = new ResultFolder(folder, cluster.hadoop());
    List<Outcome> outcomes = Theorems.run(cluster, range, list, catalogue, terminal.progress());
    String file =
        results.write(
            "theorems.parquet", COLUMNS, outcomes.stream().map(TheoremsCommand::row).toList());

    Collection<Outcome> totals =
        outcomes.stream()
            .collect(
                Collectors.toMap(Outcome::statement, one -> one, Outcome::plus, LinkedHashMap::new))
            .values();
    format.print(
        terminal.out,
        List.of("statement", "title", "cases", "failures", "status"),
        totals.stream()
            .map(
                one ->
                    List.of(
                        one.statement(), one.title(), one.cases(), one.failures(), one.status()))
            .iterator());
    terminal.out.flush();
    for (Outcome total : totals) {
      Theorems.Counterexample least = total.least();
      if (least != null) {
        terminal.note(
            total.statement()
                + " fails first at D = "
                + least.d()
                + (total.base() == null ? "" : ", B = " + total.base())
                + ": "
                + least.finding()
                + ".");
      }
    }
    terminal.note("Each statement and base for " + range + " is in " + file);
    return totals.stream().anyMatch(one -> one.failures() > 0) ? Failures.CHECK : 0;
  }

  private static List<@Nullable Object> row(Outcome one) {
    Theorems.Counterexample least = one.least();
    return Arrays.asList(
        one.statement(),
        one.title(),
        one.base(),
        one.cases(),
        one.failures(),
        one.status(),
        least == null ? null : least.d(),
        least == null ? null : least.finding());
  }
}
