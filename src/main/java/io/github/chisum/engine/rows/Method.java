package io.github.chisum.engine.rows;

import io.github.chisum.Frozen;
import io.github.chisum.Internal;
import io.github.chisum.arithmetic.BadInputException;
import io.github.chisum.engine.methods.Algorithm;
import io.github.chisum.engine.methods.BySeries;
import io.github.chisum.engine.methods.Direct;
import io.github.chisum.engine.methods.Shanks;
import io.github.chisum.engine.methods.Sieve;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A way to compute rows. All give the same values. */
@Internal
@Frozen
public enum Method {
  /** The paper's short sums, each row confirmed by the full formula. */
  DIRECT(new Direct.Definition()),
  /** Reduced forms counted over a whole window. */
  SIEVE(new Sieve()),
  /** Each sum in about √N steps. */
  SERIES(new BySeries()),
  /** A request only: {@link Grid} gives each block one of the others. */
  AUTO(null),
  /** Baby steps and giant steps, proved by an upper bound on h, in about N^(1/4) steps. */
  SHANKS(new Shanks());

  /** The greatest N of {@link #DIRECT}. */
  public static final long DIRECT_LIMIT = 1L << 32;

  /** The greatest N of any table. */
  public static final long LIMIT = 1L << 44;

  @SuppressWarnings("ImmutableEnumChecker") // No algorithm has any state.
  private final @Nullable Algorithm algorithm;

  Method(@Nullable Algorithm algorithm) {
    this.algorithm = algorithm;
  }

  /**
   * Returns the engine, the costs and the limits of this method, which must not be {@link #AUTO}.
   */
  public Algorithm algorithm() {
    return Objects.requireNonNull(algorithm, "auto is no definite method");
  }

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
    if (algorithm != null && n > algorithm.limit()) {
      throw new BadInputException(
          "N = "
              + n
              + " is beyond 2^"
              + Long.numberOfTrailingZeros(algorithm.limit())
              + ", the limit of the "
              + this
              + " method; choose the method auto.");
    }
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
