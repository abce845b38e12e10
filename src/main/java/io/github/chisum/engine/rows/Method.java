package io.github.chisum.engine.rows;

import io.github.chisum.arithmetic.BadInputException;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A way to compute rows. All give the same values. */
public enum Method {
  /** The paper's short sums, each row confirmed by the full formula. */
  DIRECT,
  /** Reduced forms counted over a whole window. */
  SIEVE,
  /** Each sum in about √N steps. */
  SERIES,
  /** A request only: the grid gives each block one of the others. */
  AUTO,
  /** Baby steps and giant steps, proved by an upper bound on h, in about N^(1/4) steps. */
  SHANKS;

  /** The greatest N of {@link #DIRECT}. */
  public static final long DIRECT_LIMIT = 1L << 32;

  /** The greatest N of any table. */
  public static final long LIMIT = 1L << 44;

  /** Returns the method of that name. */
  public static Method named(String name) {
    for (Method method : values()) {
      if (method.toString().equalsIgnoreCase(name)) {
        return method;
      }
    }
    throw new BadInputException(
        "There is no method '"
            + name
            + "': choose auto, "
            + Stream.of(values())
                .filter(method -> method != AUTO)
                .map(Method::toString)
                .collect(Collectors.joining(", "))
                .replaceFirst(", (\\w+)$", " or $1")
            + ".");
  }

  /** Refuses an N beyond this method. */
  public void requireWithinLimit(long n) {
    if (n > LIMIT) {
      throw new BadInputException(
          "N = "
              + n
              + " is beyond 2^44, the limit of a table; classno reaches 10^36 for single"
              + " discriminants.");
    }
    if (n > limit()) {
      throw new BadInputException(
          "N = " + n + " is beyond 2^32, the limit of the direct method; choose the method auto.");
    }
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** Returns the greatest N of this method. */
  public long limit() {
    return this == DIRECT ? DIRECT_LIMIT : LIMIT;
  }
}
