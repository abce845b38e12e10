package io.github.chisum.cli.commands;

import io.github.chisum.Internal;
import io.github.chisum.arithmetic.Bases;
import io.github.chisum.arithmetic.Notation;
import io.github.chisum.requests.Answer;
import io.github.chisum.requests.RelationsRequest;
import io.github.chisum.terminal.RowFormat;
import io.github.chisum.terminal.Terminal;
import io.github.chisum.terminal.Text;
import io.github.chisum.theory.Relations;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.List;
import java.util.stream.IntStream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** The command {@code relations}. */
@Command(
    name = "relations",
    customSynopsis = "chisum relations B [OPTIONS]",
    description = "Solve the linear system of Theorem 3.2: what h alone says of the E_k(B).",
    footer = {"", "Limit: B ≤ 1000.", "", "Example:", "  chisum relations 12"})
@Internal
public final class RelationsCommand extends Action {
  private static final int LONGEST = 72;

  @Parameters(index = "0", paramLabel = "B", description = "The base.")
  String baseText;

  @Mixin RowFormat format = new RowFormat();

  @Override
  protected int run(Terminal terminal) throws IOException {
    int base = Bases.require(Notation.number(baseText));
    if (format.style == RowFormat.Style.TABLE) {
      print(terminal.out, base, Relations.of(base));
    } else {
      Answer answer = new RelationsRequest(base).run();
      format.print(terminal.out, answer.names(), answer.rows().iterator());
    }
    return 0;
  }

  private static void print(PrintWriter out, int base, Relations relations) {
    List<Relations.Solution> solutions = relations.solutions();
    List<Integer> free = relations.free();
    List<Integer> bound =
        IntStream.range(0, relations.unknowns()).filter(k -> !free.contains(k)).boxed().toList();
    out.println(
        "Theorem 3.2 for B = "
            + base
            + ", and any D < -4 prime to B: "
            + Text.count(relations.equations(), "equation")
            + " in "
            + Text.count(relations.unknowns(), "unknown")
            + ", of rank "
            + relations.rank()
            + ".");
    out.println("The other sums follow from E_(" + (base - 1) + "-k) = -E_k.\n");
    out.println(
        "From h alone: "
            + sums(
                bound.stream()
                    .filter(k -> solutions.get(0).sums().get(k).ofFree().isEmpty())
                    .toList()));
    out.println("Free:         " + sums(free));
    boolean shortened = false;
    for (Relations.Solution solution : solutions) {
      out.println(
          "\n"
              + RelationsRequest.pattern(solution)
              + ":  N ≡ "
              + Text.some(solution.residues(), 8, ", ")
              + " mod "
              + relations.modulus());
      for (int k : bound) {
        String line = "E_" + k + " = " + solution.sums().get(k);
        shortened |= line.length() > LONGEST;
        out.println(
            "  "
                + (line.length() > LONGEST
                    ? line.substring(0, line.lastIndexOf(' ', LONGEST)) + " …"
                    : line));
      }
      solution
          .firstSum()
          .ifPresent(identity -> out.println("  and, beyond the paper, " + identity));
    }
    if (shortened) {
      out.println("\nLong lines are shortened; --format csv gives them whole.");
    }
  }

  private static String sums(List<Integer> indexes) {
    String listed = Text.some(indexes.stream().map(k -> "E_" + k).toList(), 10, ", ");
    return indexes.isEmpty()
        ? "none"
        : listed + (indexes.size() > 10 ? " (" + indexes.size() + " sums)" : "");
  }
}
