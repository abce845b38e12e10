package io.github.chisum.cli.commands;

import io.github.chisum.Internal;
import io.github.chisum.arithmetic.BadInputException;
import io.github.chisum.arithmetic.Bases;
import io.github.chisum.arithmetic.Discriminant;
import io.github.chisum.arithmetic.Notation;
import io.github.chisum.engine.Series;
import io.github.chisum.engine.Sums;
import io.github.chisum.engine.single.SingleField;
import io.github.chisum.forms.ClassGroup;
import io.github.chisum.layers.extremes.Extremes;
import io.github.chisum.lists.DiscriminantList;
import io.github.chisum.lists.ListOptions;
import io.github.chisum.lists.TextFile;
import io.github.chisum.spark.Queries;
import io.github.chisum.terminal.OrderedRows;
import io.github.chisum.terminal.ProgressDisplay;
import io.github.chisum.terminal.RowFormat;
import io.github.chisum.terminal.Terminal;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The command {@code classno}. */
@Command(
    name = "classno",
    customSynopsis = "chisum classno [D...] [--input FILE] [--base B] [--groups] [OPTIONS]",
    description = "Compute h, and with a base every E_k(B), for single discriminants.",
    footer = {
      "",
      "Limits: |D| ≤ 10^18, 10^16 with a base, or 2^32 with --extremes; B ≤ 1000, and 10^7"
          + " discriminants.",
      TextFile.LIMITS,
      "",
      "Example:",
      "  chisum classno -163 -23 --base 12"
    })
@Internal
public final class ClassnoCommand extends Action {

  private static final long LONG_SERIES = 10_000_000_000L;
  private static final long LONG_TABLE = 1L << 27;

  @Parameters(
      paramLabel = "D",
      description = "Fundamental discriminants, or their absolute values.")
  List<String> arguments = new ArrayList<>();

  @Option(
      names = "--input",
      paramLabel = "FILE",
      description = "Read more of them from a list; - is standard input.")
  @Nullable String input;

  @Option(names = "--base", paramLabel = "B", description = "Also give the B sums E_k(B).")
  @Nullable String baseText;

  @Option(names = "--groups", description = "Also give the invariants of the class group.")
  boolean groups;

  @Option(
      names = "--generators",
      description = "Also give the group, and a form [a, b, c] that generates each factor.")
  boolean generators;

  @Option(
      names = "--extremes",
      description = "Also give the greatest and least partial sums of χ, and their places.")
  boolean extremes;

  @Mixin ListFlags list = new ListFlags();
  @Mixin RowFormat format = new RowFormat();

  @Override
  protected int run(Terminal terminal) throws IOException {
    int base = baseText == null ? 1 : Bases.require(Notation.number(baseText));
    if (list.orders && (base > 1 || extremes)) {
      throw new BadInputException(
          (extremes ? "--extremes" : "--base")
              + " is for fields alone, so it does not go with --orders.");
    }
    DiscriminantList wanted = wanted(terminal);
    groups |= generators;
    List<String> names =
        new ArrayList<>(groups ? List.of("d", "h", "invariants") : List.of("d", "h"));
    if (generators) {
      names.add("generators");
    }
    for (int k = 0; base > 1 && k < base; k++) {
      names.add("e" + k);
    }
    if (extremes) {
      names.addAll(Extremes.NAMES);
      IntStream.range(0, wanted.count()).forEach(i -> Extremes.requireWithinLimit(wanted.n(i)));
    }
    if (list.radicands) {
      names.add("radicand");
    }
    double work = IntStream.range(0, wanted.count()).mapToDouble(i -> work(wanted.n(i))).sum();
    if (base > 1) {
      IntStream.range(0, wanted.count()).forEach(i -> Series.requireWithinLimit(wanted.n(i)));
    }
    ProgressDisplay progress = terminal.progress();
    progress.start("Computing");
    // A long series takes all cores by itself, and much memory. So does a long table of χ.
    long large =
        extremes ? LONG_TABLE : SingleField.hasQuickSums(base) ? Long.MAX_VALUE : LONG_SERIES;
    Object oneAtATime = new Object();
    try (OrderedRows rows =
        new OrderedRows(
            wanted.count(),
            i -> {
              long n = wanted.n(i);
              synchronized (n > large ? oneAtATime : new Object()) {
                List<@Nullable Object> row =
                    row(n, base, share -> progress.advance(share * work(n) / work));
                if (list.radicands) {
                  row.add(wanted.given(i));
                }
                return row;
              }
            })) {
      format.print(terminal.out, names, rows, progress);
    } finally {
      progress.stop();
    }
    return 0;
  }

  /** All are read first, so that a bad one gives an error and not half an answer. */
  private DiscriminantList wanted(Terminal terminal) throws IOException {
    ListOptions options = list.forDiscriminants();
    DiscriminantList wanted = new DiscriminantList();
    for (String text : arguments) {
      long given = number(text);
      long n = options.absoluteDiscriminant(given);
      wanted.add(list.orders ? n : ListOptions.field(n).n(), given, 0);
    }
    // The note waits until every argument is accepted, since a refusal may read a number otherwise.
    IntStream.range(0, list.radicands ? 0 : wanted.count()).forEach(i -> noteSign(wanted.given(i)));
    if (input != null) {
      try (TextFile file = TextFile.open(input, terminal.in)) {
        wanted.read(file, options, terminal::note);
      }
    }
    if (wanted.count() == 0) {
      throw new BadInputException("Give classno a discriminant, such as -163, or --input FILE.");
    }
    return wanted;
  }

  private List<@Nullable Object> row(long n, int base, DoubleConsumer progress) {
    List<@Nullable Object> row = new ArrayList<>(List.of(-n));
    long[] e = {};
    long[] group = {};
    if (base == 1) {
      group = groups ? SingleField.groupOfOrder(-n) : group;
      row.add(groups ? ClassGroup.order(group) : SingleField.classNumberOfOrder(-n));
    } else {
      Discriminant field = new Discriminant(-n);
      Sums sums =
          SingleField.hasQuickSums(base)
              ? SingleField.sums(field, base)
              : Series.sumsInParallel(field, base, progress);
      group = groups ? SingleField.group(field, sums.h()) : group;
      e = sums.e();
      row.add(sums.h());
    }
    if (SingleField.hasQuickSums(base)) {
      progress.accept(1);
    }
    if (groups) {
      row.add(new Queries.Json(Arrays.toString(group).replace(" ", "")));
    }
    if (generators) {
      row.add(
          new Queries.Json(
              Arrays.deepToString(SingleField.generators(-n, group)).replace(" ", "")));
    }
    Arrays.stream(e).forEach(row::add);
    if (extremes) {
      row.addAll(Extremes.of(new Discriminant(-n)).values());
    }
    return row;
  }

  private static double work(long n) {
    return Math.sqrt((double) n);
  }
}
