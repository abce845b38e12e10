package io.github.chisum.cli.launch;

import io.github.chisum.cli.process.Failures;
import io.github.chisum.cli.process.ParentProcess;
import io.github.chisum.spark.cluster.YarnDriver;
import io.github.chisum.terminal.Terminal;
import java.io.IOException;
import java.io.Reader;
import java.nio.charset.StandardCharsets;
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

  private final Terminal terminal;
  private final boolean verbose;
  private @Nullable String fatal;
  private @Nullable MatchResult diagnosis;

  Submission(Terminal terminal, boolean verbose) {
    this.terminal = terminal;
    this.verbose = verbose;
  }

  int run(ProcessBuilder builder) throws IOException {
    builder.environment().put(ParentProcess.VARIABLE, "1");
    CompletableFuture<Void> copied = new CompletableFuture<>();
    Process process = builder.inheritIO().redirectError(ProcessBuilder.Redirect.PIPE).start();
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
    if (code > ParentProcess.OFFSET && code <= ParentProcess.OFFSET + Failures.MACHINE) {
      return code - ParentProcess.OFFSET;
    } else if (code == 0 || code > 128) {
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

  private void pass(String line) {
    Matcher ours = YarnDriver.DIAGNOSIS.matcher(line);
    Matcher theirs = FATAL.matcher(line);
    if (ours.find()) {
      diagnosis = ours.toMatchResult();
    } else if (fatal == null && theirs.lookingAt()) {
      fatal = theirs.group(1).strip();
    }
    if (verbose
        || line.startsWith("chisum: ")
        || (fatal == null && !NOISE.matcher(line).lookingAt())) {
      terminal.err.print(line);
      terminal.err.flush();
    }
  }
}
