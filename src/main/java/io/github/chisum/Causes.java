package io.github.chisum;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** The causes of a failure, which Spark and Hadoop wrap in many layers. */
public final class Causes {
  private Causes() {}

  /** Returns a failure and its causes, outermost first. */
  public static List<Throwable> of(Throwable failure) {
    List<Throwable> chain = new ArrayList<>();
    for (Throwable cause = failure; cause != null && chain.size() < 50; cause = cause.getCause()) {
      chain.add(cause);
    }
    return chain;
  }

  /** Returns the first line of a failure's message, without its closing punctuation. */
  public static String firstLine(Throwable failure) {
    String message = Objects.requireNonNullElse(failure.getMessage(), failure.toString());
    return message.strip().lines().findFirst().orElse("").replaceAll("[.;]+$", "");
  }
}
