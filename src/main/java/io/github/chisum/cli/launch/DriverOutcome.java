package io.github.chisum.cli.launch;

import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * How a driver has ended on a standalone master or on Kubernetes. There spark-submit gives 0 for a
 * failed driver too, and only its log has the last state.
 */
final class DriverOutcome {
  private static final Pattern LAST_STATE =
      Pattern.compile(
          "State of driver \\S+ is (FINISHED|FAILED|ERROR|KILLED), exiting|\\bphase:"
              + " (Succeeded|Failed)\\b");

  private final boolean kubernetes;
  private @Nullable String state;

  DriverOutcome(String master) {
    kubernetes = master.startsWith("k8s");
  }

  /** Returns the setting that has spark-submit wait for the end. */
  String waiting() {
    return (kubernetes ? "spark.kubernetes.submission" : "spark.standalone.submit")
        + ".waitAppCompletion=true";
  }

  void read(String line) {
    Matcher matcher = LAST_STATE.matcher(line);
    if (matcher.find()) {
      state = Objects.requireNonNullElse(matcher.group(1), matcher.group(2));
    }
  }

  /** Says what is wrong, unless the driver is known to have ended well. */
  Optional<String> failure() {
    if ("FINISHED".equals(state) || "Succeeded".equals(state)) {
      return Optional.empty();
    }
    return Optional.of(
        (state == null
                ? "Spark has not said how the driver ended, and it may still be running"
                : "The driver has ended in the state " + state)
            + ". Its output is in "
            + (kubernetes ? "the log of its pod" : "its folder under its worker's work/")
            + ".");
  }
}
