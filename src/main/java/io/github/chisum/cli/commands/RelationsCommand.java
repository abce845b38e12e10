package io.github.chisum.cli.commands;

import io.github.chisum.arithmetic.Bases;
import io.github.chisum.arithmetic.Notation;
import io.github.chisum.requests.Answer;
import io.github.chisum.requests.RelationsRequest;
import io.github.chisum.terminal.RowFormat;
import io.github.chisum.terminal.Terminal;
import io.github.chisum.terminal.Text;
import io.github.chisum.theory.AllRelations;
import io.github.chisum.theory.Relations;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.List;
import java.util.stream.IntStream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The command {@code relations}. */
@Command(
    name = "relations",
    customSynopsis = "chisum relations B [--all] [OPTIONS]",
    description =
        "Solve the linear system of Theorem 3.2, or all the relations: what h alone says of the"
            + " E_k(B).",
    footer = {"", "Limit: B ≤ 1000.", "", "Example:", "  chisum relations 10 --all"})
public final class RelationsCommand extends Action {
  private static final int LONGEST = 72;

  @Parameters(index = "0", paramLabel = "B", description = "The base.")
  String baseText;

  @Option(
      names = "--all",
      description =
          "Use all the relations, which go beyond the paper and also cover a D that shares a prime"
              + " with B.")
  boolean all;

  @Mixin RowFormat format = new RowFormat();

  @Override
  protected int run(Terminal terminal) throws IOException {
    int base = Bases.require(Notation.number(baseText));
    RelationsRequest request = new RelationsRequest(base, all);
    if (format.style == RowFormat.Style.TABLE) {
      print(terminal.out, base, request.cases());
    } else {
      Answer answer = request.run();
      format.print(terminal.out, answer.names(), answer.rows().iterator());
    }
    int free = AllRelations.of(base).freeSums();
    if (!all && free < Relations.of(base).free().size()) {
      terminal.out.flush();
      terminal.note(
          "Note: more relations hold than these. With --all they leave "
              + Text.count(free, "sum")
              + " free.");
    }
    return 0;
  }

  private void print(PrintWriter out, int base, List<RelationsRequest.Case> cases) {
    int rank = base / 2 - cases.get(0).free().size();
    out.println(
        (all
                ? "All the relations for B = "
                    + base
                    + ", and any D < -4 whose N does not divide B: "
                : "Theorem 3.2 for B = "
                    + base
                    + ", and any D < -4 prime to B: "
                    + Text.count(Relations.of(base).equations(), "equation")
                    + " in ")
            + Text.count(base / 2, "unknown")
            + ", of rank "
            + rank
            + ".");
    out.println("The other sums follow from E_(" + (base - 1) + "-k) = -E_k.");
    if (!all) {
      out.println();
      printKinds(out, cases.get(0), "");
    }
    boolean shortened = false;
    for (RelationsRequest.Case one : cases) {
      out.println(
          "\n"
              + one.pattern()
              + ":  N ≡ "
              + Text.some(one.residues(), 8, ", ")
              + " mod "
              + one.modulus());
      if (all) {
        printKinds(out, one, "  ");
      }
      for (int k = 0; k < one.sums().size(); k++) {
        if (!one.free().contains(k)) {
          String line = "E_" + k + " = " + one.sums().get(k);
          shortened |= line.length() > LONGEST;
          out.println(
              "  "
                  + (line.length() > LONGEST
                      ? line.substring(0, line.lastIndexOf(' ', LONGEST)) + " …"
                      : line));
        }
      }
      one.companions()
          .values()
          .forEach(
              identity ->
                  out.println(
                      (all ? "  In class numbers, " : "  and, beyond the paper, ") + identity));
    }
    if (shortened) {
      out.println("\nLong lines are shortened; --format csv gives them whole.");
    }
  }

  private static void printKinds(PrintWriter out, RelationsRequest.Case one, String indent) {
    List<Integer> fixed =
        IntStream.range(0, one.sums().size())
            .filter(k -> one.sums().get(k).ofFree().isEmpty())
            .boxed()
            .toList();
    out.println(indent + "From h alone: " + sums(fixed));
    out.println(indent + "Free:         " + sums(one.free()));
  }

  private static String sums(List<Integer> indexes) {
    String listed = Text.some(indexes.stream().map(k -> "E_" + k).toList(), 10, ", ");
    return indexes.isEmpty()
        ? "none"
        : listed + (indexes.size() > 10 ? " (" + indexes.size() + " sums)" : "");
  }
}
