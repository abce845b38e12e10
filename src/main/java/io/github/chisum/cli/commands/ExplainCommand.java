package io.github.chisum.cli.commands;

import io.github.chisum.arithmetic.BadInputException;
import io.github.chisum.arithmetic.Bases;
import io.github.chisum.arithmetic.Discriminant;
import io.github.chisum.arithmetic.Notation;
import io.github.chisum.arithmetic.Order;
import io.github.chisum.cli.process.Failures;
import io.github.chisum.cli.screens.Explanation;
import io.github.chisum.cli.screens.GroupExplanation;
import io.github.chisum.lists.ListOptions;
import io.github.chisum.lists.RealFields;
import io.github.chisum.terminal.Terminal;
import io.github.chisum.theory.Chi;
import java.math.BigInteger;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The command {@code explain}. */
@Command(
    name = "explain",
    customSynopsis = "chisum explain D [--base B | --orders]",
    description = "Work through one discriminant as the paper does.",
    footer = {
      "",
      "Limits: |D| ≤ 10^8 and B ≤ 1000.",
      "",
      "Example:",
      "  chisum explain -15 --base 7"
    })
public final class ExplainCommand extends Action {
  @Parameters(index = "0", paramLabel = "D", description = "A fundamental discriminant, or |D|.")
  String text;

  @Option(
      names = "--base",
      paramLabel = "B",
      description = "Default: 12 or 10 if prime to D, or else the least base that is.")
  @Nullable String baseText;

  @Option(
      names = "--orders",
      description = "Take any negative discriminant, and work through its order.")
  boolean orders;

  @Option(
      names = "--absolute",
      description = "Read a positive number as |D|, even if a real field has it.")
  boolean absolute;

  @Override
  protected int run(Terminal terminal) {
    BigInteger given = number(text);
    if (given.abs().compareTo(BigInteger.valueOf(Chi.LIMIT)) > 0) {
      throw new BadInputException(
          "explain works term by term, up to |D| = 10^8; use classno for -" + given.abs() + ".");
    }
    long n = given.abs().longValue();
    boolean isField = (orders ? Order.field(-n).n() : new Discriminant(-n).n()) == n;
    RealFields real = new RealFields(ListOptions.ofNumbers(false, orders, absolute));
    real.add(given);
    real.refuse();
    noteSign(given);
    if (!isField) {
      if (baseText != null) {
        throw new BadInputException(
            "--base is for fields alone, and -" + n + " is the discriminant of an order.");
      }
      GroupExplanation.printOrder(terminal.out, -n);
      return 0;
    }
    Discriminant d = new Discriminant(-n);
    int base =
        baseText != null
            ? Bases.require(Notation.number(baseText))
            : IntStream.concat(IntStream.of(12, 10), IntStream.range(2, 100))
                .filter(b -> d.chi(b) != 0)
                .findFirst()
                .orElseThrow();
    return new Explanation(terminal.out, Chi.of(d.d()), base).print() ? 0 : Failures.CHECK;
  }
}
