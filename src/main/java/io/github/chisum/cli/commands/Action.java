package io.github.chisum.cli.commands;

import io.github.chisum.arithmetic.BadInputException;
import io.github.chisum.arithmetic.Notation;
import io.github.chisum.arithmetic.Range;
import io.github.chisum.terminal.Terminal;
import java.io.IOException;
import java.math.BigInteger;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** A command, with the ways of reading arguments that commands share. */
public abstract class Action implements Callable<Integer> {
  public @Spec CommandSpec spec;

  private @Nullable Terminal terminal;
  private BooleanSupplier verbose = () -> false;

  /** Returns the exit code. */
  protected abstract int run(Terminal terminal) throws IOException;

  /** Gives it its streams, and a way to learn whether the user has asked for Spark's log. */
  public final void connect(Terminal terminal, BooleanSupplier verbose) {
    this.terminal = terminal;
    this.verbose = verbose;
  }

  boolean isVerbose() {
    return verbose.getAsBoolean();
  }

  @Override
  public final Integer call() throws IOException {
    return run(Objects.requireNonNull(terminal));
  }

  Range range(List<String> bounds) {
    bounds.forEach(this::refuseOption);
    return Notation.range(bounds);
  }

  BigInteger number(String text) {
    refuseOption(text);
    return Notation.bigNumber(text);
  }

  void noteSign(BigInteger value) {
    if (value.signum() > 0) {
      Objects.requireNonNull(terminal)
          .noteOnce(
              "Note: a positive number is read as |D|, so " + value + " is D = -" + value + ".",
              "sign");
    }
  }

  /** Options that a command does not know arrive among its arguments, as negative numbers do. */
  void refuseOption(String text) {
    if (text.matches("--?[A-Za-z].*")) {
      throw new BadInputException(
          "There is no option "
              + Notation.quote(text)
              + "; see chisum "
              + spec.name()
              + " --help.");
    }
  }
}
