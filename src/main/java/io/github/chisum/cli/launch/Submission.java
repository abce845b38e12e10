package io.github.chisum.cli.launch;

import io.github.chisum.cli.process.Failures;
import io.github.chisum.cli.process.ParentProcess;
import io.github.chisum.spark.cluster.YarnDriver;
import io.github.chisum.terminal.Terminal;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** One run of spark-submit, which ends with 1 and a stack trace for any failure of its own. */
final class Submission {

  private static final Pattern FATAL =
      Pattern.compile("(?:Exception in thread \"main\" [\\w.$]+|Error): (.*)");

  private static final Pattern NOISE = Pattern.compile("\\s+at |SLF4J|WARNING: Using incubator");

  /** The flag for the Java of spark-submit, which gets a descriptor for its results as ours has. */
  static final String OUTPUT_FLAG = "-D" + ParentProcess.OUTPUT + "=4";

  private final Terminal terminal;
  private final boolean verbose;
  private final @Nullable DriverOutcome outcome;
  private @Nullable String fatal;
  private @Nullable MatchResult diagnosis;

  Submission(Terminal terminal, boolean verbose, @Nullable DriverOutcome outcome) {
    this.outcome = outcome;
    this.terminal = terminal;
    this.verbose = verbose;
  }

  int run(ProcessBuilder builder) throws IOException {
    builder.environment().put(ParentProcess.VARIABLE, "1");
    CompletableFuture<Void> copied = new CompletableFuture<>();
    builder.command().addAll(0, List.of("bash", "-c", "exec \"$@\" 4>&1 >&2", "chisum"));
    Process process = builder.redirectInput(ProcessBuilder.Redirect.INHERIT).start();
    CompletableFuture<Boolean> printed = CompletableFuture.supplyAsync(() -> copyResults(process));
    Runtime.getRuntime()
        .addShutdownHook(
            new Thread(
                () -> {
                  process.toHandle().destroy();
                  // The driver's last message must get through before this process ends.
                  copied.join();
                }));
    try (Reader err = process.errorReader(StandardCharsets.UTF_8)) {
      StringBuilder line = new StringBuilder();
      for (int c = err.read(); c >= 0; c = err.read()) {
        line.append((char) c);
        // The progress bar ends by clearing its line, and not with a new one.
        if (c == '\n' || (c == 'K' && line.toString().endsWith("\033[K"))) {
          pass(line.toString());
          line.setLength(0);
        }
      }
      pass(line.toString());
    } finally {
      copied.complete(null);
    }
    int code = process.onExit().join().exitValue();
    if (!printed.join() && code == 0) {
      terminal.note("chisum: " + Failures.CUT_SHORT);
      return Failures.MACHINE;
    } else if (code > ParentProcess.OFFSET && code <= ParentProcess.OFFSET + Failures.MACHINE) {
      return code - ParentProcess.OFFSET;
    } else if (code == 0 && outcome != null) {
      outcome.failure().ifPresent(failure -> terminal.note("chisum: " + failure));
      return outcome.failure().isPresent() ? Failures.MACHINE : 0;
    } else if (code == 0 || (code > 128 && code < 255)) {
      return code;
    } else if (diagnosis != null) {
      terminal.note(diagnosis.group(2));
      return Integer.parseInt(diagnosis.group(1));
    }
    terminal.note(
        "chisum: spark-submit failed ("
            + Objects.requireNonNullElse(fatal, "its exit code is " + code)
            + "); --verbose shows more.");
    return Failures.MACHINE;
  }

  /** If ours cannot be written, the pipe closes, and the driver learns of it. */
  private static boolean copyResults(Process process) {
    try (InputStream results = process.getInputStream()) {
      results.transferTo(ParentProcess.results());
      return true;
    } catch (IOException e) {
      return false;
    }
  }

  private void pass(String line) {
    if (outcome != null) {
      outcome.read(line);
    }
    Matcher ours = YarnDriver.DIAGNOSIS.matcher(line);
    Matcher theirs = FATAL.matcher(line);
    if (ours.find()) {
      diagnosis = ours.toMatchResult();
    } else if (fatal == null && theirs.lookingAt()) {
      fatal = theirs.group(1).strip();
    } else if (fatal != null && fatal.endsWith(":") && line.startsWith("Caused by: ")) {
      // Spark's own message says only that something was thrown.
      fatal = line.replaceFirst("Caused by: [\\w.$]+:?", "").strip();
    }
    if (verbose
        || line.startsWith("chisum: ")
        || (fatal == null && !NOISE.matcher(line).lookingAt())) {
      terminal.err.print(line);
      terminal.err.flush();
    }
  }
}
