package io.github.chisum.cli.commands;

import io.github.chisum.arithmetic.Bases;
import io.github.chisum.arithmetic.Notation;
import io.github.chisum.requests.Answer;
import io.github.chisum.requests.ModelRequest;
import io.github.chisum.terminal.RowFormat;
import io.github.chisum.terminal.Terminal;
import java.io.IOException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The command {@code model}. */
@Command(
    name = "model",
    customSynopsis = "chisum model [OPTIONS]",
    description =
        "Compute the limit law of E_k(12)/√N in each class of χ(2) and χ(3), or that of another"
            + " base.",
    footer = {"", "Example:", "  chisum model --primes"})
public final class ModelCommand extends Action {

  @Option(
      names = "--base",
      paramLabel = "B",
      description = "The law in base 5, 8, 10 or 12, by the signs of χ at the primes of B.")
  @Nullable String baseText;

  @Option(names = "--primes", description = "The law for prime N. Default: that for all fields.")
  boolean primes;

  @Option(
      names = "--bins",
      description = "Give the share of each bin of the table histogram, on both scales.")
  boolean bins;

  @Mixin RowFormat format = new RowFormat();

  @Override
  protected int run(Terminal terminal) throws IOException {
    Answer answer =
        new ModelRequest(
                baseText == null ? null : Bases.require(Notation.number(baseText)), primes, bins)
            .run();
    format.print(terminal.out, answer.names(), answer.rows().iterator());
    return 0;
  }
}
