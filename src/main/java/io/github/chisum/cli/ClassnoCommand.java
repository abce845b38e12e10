package io.github.chisum.cli;

import io.github.chisum.arithmetic.BadInputException;
import io.github.chisum.arithmetic.Discriminant;
import io.github.chisum.arithmetic.Notation;
import io.github.chisum.engine.Series;
import io.github.chisum.engine.Sums;
import io.github.chisum.lists.ListFile;
import io.github.chisum.lists.TextFile;
import io.github.chisum.terminal.ProgressDisplay;
import io.github.chisum.terminal.RowFormat;
import io.github.chisum.terminal.Terminal;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "classno",
    customSynopsis = "chisum classno [D...] [--input FILE] [--base B] [OPTIONS]",
    description = "Compute h, and with a base every E_k(B), for single discriminants.",
    footer = {
      "",
      "Limits: |D| ≤ 10^16, B ≤ 1000, and 10^7 discriminants.",
      TextFile.LIMITS,
      "",
      "Example:",
      "  chisum classno -163 -23 --base 12"
    })
final class ClassnoCommand extends Action {
  private static final int MOST = 10_000_000;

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

  @Mixin RowFormat format = new RowFormat();

  @Override
  int run(Terminal terminal) throws IOException {
    int base = baseText == null ? 1 : Series.requireBase(Notation.number(baseText));
    List<Discriminant> discriminants = discriminants(terminal);
    List<String> names = new ArrayList<>(List.of("d", "h"));
    for (int k = 0; base > 1 && k < base; k++) {
      names.add("e" + k);
    }
    double work = discriminants.stream().mapToDouble(ClassnoCommand::work).sum();
    ProgressDisplay progress = terminal.progress();
    // A bar and rows would garble each other, so there is none if both would show at once.
    if (discriminants.size() <= RowFormat.PAGE || !terminal.isScreen()) {
      progress.start("Summing");
    }
    try {
      format.print(
          terminal.out,
          names,
          IntStream.range(0, discriminants.size())
              .mapToObj(
                  i -> {
                    List<Long> row = row(discriminants.get(i), base, progress, work);
                    if (i == discriminants.size() - 1) {
                      progress.stop();
                    }
                    return row;
                  })
              .iterator());
    } finally {
      progress.stop();
    }
    return 0;
  }

  /** All are read first, so that a bad one gives an error and not half an answer. */
  private List<Discriminant> discriminants(Terminal terminal) throws IOException {
    List<Discriminant> all = new ArrayList<>(arguments.stream().map(this::discriminant).toList());
    if (input != null) {
      try (TextFile file = TextFile.open(input, terminal.in)) {
        ListFile.readDiscriminants(
            file,
            terminal::note,
            entry -> {
              if (all.size() == MOST) {
                throw file.refusal(
                    entry.line(), "classno takes 10^7 discriminants at most; use tabulate.");
              }
              all.add(entry.discriminant(file));
            });
      }
    }
    if (all.isEmpty()) {
      throw new BadInputException("Give classno a discriminant, such as -163, or --input FILE.");
    }
    return all;
  }

  private static List<Long> row(Discriminant d, int base, ProgressDisplay progress, double work) {
    Sums sums = Series.sumsInParallel(d, base, share -> progress.advance(share * work(d) / work));
    List<Long> row = new ArrayList<>(List.of(d.d(), sums.h()));
    for (int k = 0; base > 1 && k < base; k++) {
      row.add(sums.e(k));
    }
    return row;
  }

  private static double work(Discriminant d) {
    return Math.sqrt((double) d.n());
  }
}
