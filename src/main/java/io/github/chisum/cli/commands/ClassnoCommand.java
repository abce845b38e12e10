package io.github.chisum.cli.commands;

import io.github.chisum.arithmetic.BadInputException;
import io.github.chisum.arithmetic.Bases;
import io.github.chisum.arithmetic.Notation;
import io.github.chisum.lists.DiscriminantList;
import io.github.chisum.lists.ListOptions;
import io.github.chisum.lists.TextFile;
import io.github.chisum.requests.ClassnoRequest;
import io.github.chisum.terminal.OrderedRows;
import io.github.chisum.terminal.ProgressDisplay;
import io.github.chisum.terminal.RowFormat;
import io.github.chisum.terminal.Terminal;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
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
      "Limits: |D| ≤ 10^36; 10^34 with a base that divides 24 or 10, 10^16 with another, and 2^40"
          + " with --extremes; B ≤ 1000, and 10^7 discriminants.",
      TextFile.LIMITS,
      "",
      "Example:",
      "  chisum classno -163 -23 --base 12"
    })
public final class ClassnoCommand extends Action {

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
    ClassnoRequest request = new ClassnoRequest(base, options());
    DiscriminantList wanted = wanted(terminal);
    request.warningOfTime(wanted).ifPresent(warning -> terminal.note("Warning: " + warning));
    ProgressDisplay progress = terminal.progress();
    progress.start("Computing");
    try (OrderedRows rows = request.start(wanted, progress)) {
      format.print(terminal.out, request.names(), rows, progress);
    } finally {
      progress.stop();
    }
    return 0;
  }

  /** All are read first, so that a bad one gives an error and not half an answer. */
  private DiscriminantList wanted(Terminal terminal) throws IOException {
    ListOptions options = list.forDiscriminants();
    DiscriminantList wanted = new DiscriminantList();
    wanted.addAll(arguments.stream().map(this::number), options);
    // The note waits until every argument is accepted, since a refusal may read a number otherwise.
    IntStream.range(0, list.radicands || list.absolute ? 0 : wanted.count())
        .forEach(i -> noteSign(wanted.given(i)));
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

  private Set<ClassnoRequest.Option> options() {
    Map<ClassnoRequest.Option, Boolean> flags =
        Map.of(
            ClassnoRequest.Option.GROUPS,
            groups,
            ClassnoRequest.Option.GENERATORS,
            generators,
            ClassnoRequest.Option.EXTREMES,
            extremes,
            ClassnoRequest.Option.ORDERS,
            list.orders,
            ClassnoRequest.Option.RADICANDS,
            list.radicands);
    return flags.keySet().stream().filter(flags::get).collect(Collectors.toSet());
  }
}
