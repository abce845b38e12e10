package io.github.chisum.cli.process;

import io.github.chisum.Causes;
import io.github.chisum.CheckFailedException;
import io.github.chisum.arithmetic.BadInputException;
import io.github.chisum.store.DamagedFileException;
import io.github.chisum.terminal.Terminal;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.net.UnknownHostException;
import java.util.Arrays;
import java.util.List;
import picocli.CommandLine.ParameterException;

/** Turns whatever went wrong into one sentence and an exit code. */
public final class Failures {
  public static final int CHECK = 1;
  public static final int INPUT = 2;
  public static final int MACHINE = 3;

  public static final String CUT_SHORT =
      "The output was cut short: its pipe closed, or its disk is full.";

  private Failures() {}

  public static int usage(ParameterException failure, Terminal terminal) {
    String command = failure.getCommandLine().getCommandSpec().qualifiedName();
    terminal.note("chisum: " + Causes.firstLine(failure) + "; see " + command + " --help.");
    return INPUT;
  }

  public static int report(Throwable failure, Terminal terminal, boolean verbose) {
    terminal.out.flush();
    if (verbose) {
      StringWriter trace = new StringWriter();
      failure.printStackTrace(new PrintWriter(trace));
      terminal.note(trace.toString().stripTrailing());
    }
    List<Throwable> chain = Causes.of(failure);
    for (Throwable cause : chain) {
      if (cause instanceof CheckFailedException) {
        return say(terminal, CHECK, "A check failed. " + cause.getMessage());
      } else if (cause instanceof DamagedFileException) {
        return say(terminal, CHECK, cause.getMessage() + " Run verify --repair on its table.");
      } else if (cause instanceof BadInputException) {
        return say(terminal, INPUT, String.valueOf(cause.getMessage()));
      } else if (cause instanceof UnknownHostException
          && Arrays.stream(cause.getStackTrace())
              .anyMatch(frame -> frame.getMethodName().equals("getLocalHost"))) {
        return say(
            terminal,
            MACHINE,
            "This machine's own name does not resolve ("
                + Causes.firstLine(cause)
                + "); add it to /etc/hosts, or set SPARK_LOCAL_IP and SPARK_LOCAL_HOSTNAME.");
      } else if (cause instanceof UnsupportedOperationException
          && String.valueOf(cause.getMessage()).startsWith("getSubject is")) {
        return say(
            terminal,
            MACHINE,
            "This Spark is too old for Java "
                + Runtime.version().feature()
                + "; point JAVA_HOME at Java 17 or 21, or upgrade Spark (pip install --upgrade"
                + " pyspark).");
      } else if (cause instanceof OutOfMemoryError) {
        return say(
            terminal,
            MACHINE,
            "Out of memory; allow 512 MB of heap for each core, or use fewer cores.");
      }
    }
    if (isShuttingDown()) {
      // The failure is only an effect of the signal, which StopNotice reports.
      return MACHINE;
    }
    Throwable root = chain.get(chain.size() - 1);
    Throwable storage =
        chain.stream().filter(IOException.class::isInstance).findFirst().orElse(null);
    if (storage == null) {
      return say(
          terminal,
          MACHINE,
          "The run failed (" + Causes.firstLine(root) + "); --verbose shows more.");
    }
    String detail = storage.getCause() == null ? "" : " (" + Causes.firstLine(root) + ")";
    return say(
        terminal,
        MACHINE,
        Causes.firstLine(storage) + detail + ". Fix that, and run the same command again.");
  }

  private static int say(Terminal terminal, int code, String sentence) {
    terminal.note("chisum: " + sentence);
    return code;
  }

  private static boolean isShuttingDown() {
    try {
      Runtime.getRuntime().removeShutdownHook(new Thread(() -> {}));
      return false;
    } catch (IllegalStateException e) {
      return true;
    }
  }
}
