package io.github.chisum.functions;

import io.github.chisum.Progress;
import io.github.chisum.arithmetic.BadInputException;
import io.github.chisum.engine.path.PartialSums;
import io.github.chisum.engine.path.RealCharacter;
import io.github.chisum.layers.extremes.Extremes;
import java.math.BigInteger;
import java.util.List;
import java.util.stream.LongStream;

/** The functions of the partial sums S(x). These alone take a discriminant of either sign. */
final class PathFunctions {
  static final List<Definition> ALL =
      List.of(
          Definition.of(
                  "partial_sum(d LARGE, x LARGE) BIGINT",
                  "The sum S(x) of (d/n) over 0 < n ≤ x, for a fundamental d of either sign with"
                      + " |d| ≤ 10^16.",
                  "-163, 65 → 9",
                  PathFunctions::partialSum)
              .sharing(PathFunctions::partialSums),
          Definition.of(
              "character_path(d LARGE, steps BIGINT) ARRAY",
              "The sums S(⌊jN/steps⌋) for j from 0 to steps, where N = |d|. It takes 10^7 steps at"
                  + " most, and 10^19/N.",
              "-7, 7 → array([0, 1, 2, 1, 2, 1, 0, 0])",
              given ->
                  PartialSums.path(
                      PartialSums.character(given.large(0)), given.whole(1), given.progress())),
          Definition.of(
              "partial_sum_max(d LARGE) BIGINT",
              "The greatest S(x) for 0 ≤ x ≤ |d|/2, for a fundamental d of either sign with |d| ≤"
                  + " 2^40.",
              "-163 → 9",
              given -> Extremes.ofEitherSign(given.large(0), given.progress()).max()),
          Definition.of(
              "partial_sum_min(d LARGE) BIGINT",
              "The least S(x) for 0 ≤ x ≤ |d|/2, for a fundamental d of either sign with |d| ≤"
                  + " 2^40.",
              "-163 → -6",
              given -> Extremes.ofEitherSign(given.large(0), given.progress()).min()));

  private PathFunctions() {}

  private static long partialSum(Arguments given) {
    RealCharacter character = PartialSums.character(given.large(0));
    BigInteger x = given.large(1);
    if (x.signum() < 0) {
      throw given.refusal("x ≥ 0, not " + x);
    }
    long[] place = {x.mod(BigInteger.valueOf(character.n())).longValue()};
    return PartialSums.at(character, place, given.progress())[0];
  }

  private static long[] partialSums(long d, long[] xs, Progress progress) {
    if (LongStream.of(xs).anyMatch(x -> x < 0)) {
      throw new BadInputException("partial_sum needs x ≥ 0.");
    }
    return PartialSums.at(PartialSums.character(BigInteger.valueOf(d)), xs, progress);
  }
}
