package io.github.chisum.layers.extremes;

import io.github.chisum.Internal;
import io.github.chisum.Monitor;
import io.github.chisum.arithmetic.BadInputException;
import io.github.chisum.arithmetic.Discriminant;
import io.github.chisum.engine.rows.Method;
import io.github.chisum.engine.rows.Sums;
import io.github.chisum.engine.single.SingleSums;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The extremes of S(x) = χ(1) + … + χ(x) over x ≥ 0, each with the least x that has it. As S(N − 1
 * − x) = S(x), half a period holds every value.
 *
 * @param firstNegative the least x with S(x) &lt; 0, or 0 if there is none
 */
@Internal
public record Extremes(long max, long maxAt, long min, long minAt, long firstNegative) {
  /** The names of the columns, in the order of {@link #values}. */
  public static final List<String> NAMES =
      List.of("s_max", "s_max_at", "s_min", "s_min_at", "first_negative");

  /** Computes and checks those of one field. */
  public static Extremes of(Discriminant d) {
    requireWithinLimit(d.n());
    Sums twelfths = SingleSums.of(BigInteger.valueOf(d.d()), 12, Monitor.NONE);
    Extremes extremes = new ExtremesFinder().find(d, twelfths.h());
    ExtremesChecks.check(d, twelfths.e(), extremes);
    return extremes;
  }

  public static void requireWithinLimit(Number n) {
    if (n.doubleValue() > (double) Method.DIRECT_LIMIT) {
      throw new BadInputException(
          "--extremes takes N steps a field, and stops at N = 2^32; " + n + " is beyond that.");
    }
  }

  /** Returns the values as a table has them. */
  public List<@Nullable Long> values() {
    return Arrays.asList(max, maxAt, min, minAt, firstNegative == 0 ? null : firstNegative);
  }
}
