package io.github.chisum.engine;

import io.github.chisum.Frozen;
import io.github.chisum.Internal;
import io.github.chisum.arithmetic.BadInputException;
import java.util.Locale;

/** A way to compute rows. All give the same values. */
@Internal
@Frozen
public enum Method {
  /** The paper's short sums, each row confirmed by the full formula. */
  DIRECT,
  /** Reduced forms counted over a whole window. */
  SIEVE,
  /** Each sum in about √N steps. */
  SERIES,
  /** A request only: {@link Grid} gives each block one of the others. */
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
        "There is no method '" + name + "': choose auto, direct, sieve, series or shanks.");
  }

  /** Refuses an N beyond this method. */
  public void requireWithinLimit(long n) {
    if (n > LIMIT) {
      throw new BadInputException(
          "N = "
              + n
              + " is beyond 2^44, the limit of a table; classno reaches 10^18 for single"
              + " discriminants.");
    }
    if (this == DIRECT && n > DIRECT_LIMIT) {
      throw new BadInputException(
          "N = " + n + " is beyond 2^32, the limit of the direct method; choose the method auto.");
    }
  }

  /** Returns the first version of the table's format that knows this method. */
  public int format() {
    return this == SHANKS ? 2 : 1;
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
