package io.github.chisum.layers.extremes;

import io.github.chisum.Progress;
import io.github.chisum.arithmetic.BadInputException;
import io.github.chisum.arithmetic.Discriminant;
import io.github.chisum.engine.path.IntervalCharacter;
import io.github.chisum.engine.path.RealCharacter;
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
public record Extremes(long max, long maxAt, long min, long minAt, long firstNegative) {
  /** The names of the columns, in the order of {@link #values}. */
  public static final List<String> NAMES =
      List.of("s_max", "s_max_at", "s_min", "s_min_at", "first_negative");

  /** The greatest N. */
  private static final long LIMIT = 1L << 40;

  /** Computes and checks those of one field. */
  public static Extremes of(Discriminant d, Progress progress) {
    requireWithinLimit(d.n());
    Sums twelfths = SingleSums.of(BigInteger.valueOf(d.d()), 12, progress.part(0));
    Extremes extremes = new ExtremesFinder().find(d, twelfths.h(), progress);
    ExtremesChecks.check(d, twelfths.e(), extremes);
    return extremes;
  }

  /** Computes and checks them over 0 ≤ x ≤ N/2, for a fundamental discriminant of either sign. */
  public static Extremes ofEitherSign(BigInteger d, Progress progress) {
    RealCharacter character = RealCharacter.of(d, LIMIT, "2^40");
    if (d.signum() < 0) {
      return of(new Discriminant(character.d()), progress);
    }
    Extremes found;
    if (character.n() > ExtremesFinder.PLAIN_LIMIT / 8) {
      found = ExtremesSearch.find(character, 0, progress);
    } else {
      ExtremesScan scan = new ExtremesScan();
      new IntervalCharacter(character, character.n() / 2.0, progress)
          .visit(0, character.n() / 2, scan);
      if (scan.sum() != 0) {
        throw character.failure(
            "the pass over χ ends at S(N/2) = " + scan.sum() + ", and not at 0");
      }
      found = scan.extremes(character.d());
    }
    character.withParity(found.maxAt, found.max);
    character.withParity(found.minAt, found.min);
    return found;
  }

  public static void requireWithinLimit(Number n) {
    if (n.doubleValue() > (double) LIMIT) {
      throw new BadInputException("--extremes stops at N = 2^40; " + n + " is beyond that.");
    }
  }

  /** Returns the nominal time of one field on one core. */
  public static double seconds(double n) {
    return 8e-6
        + (n <= ExtremesFinder.PLAIN_LIMIT
            ? 0.13e-9 * n * (1 + n / 2e8)
            : 1.5e-8 * Math.pow(n, 2.0 / 3));
  }

  /** Returns the extremes of two stretches together, of which this is the earlier. */
  Extremes then(Extremes later) {
    Extremes higher = later.max > max ? later : this;
    Extremes lower = later.min < min ? later : this;
    return new Extremes(
        higher.max,
        higher.maxAt,
        lower.min,
        lower.minAt,
        firstNegative == 0 ? later.firstNegative : firstNegative);
  }

  /** Returns the values as a table has them. */
  public List<@Nullable Long> values() {
    return Arrays.asList(max, maxAt, min, minAt, firstNegative == 0 ? null : firstNegative);
  }
}
