package io.github.chisum.layers.extremes;

import io.github.chisum.Parts;
import io.github.chisum.Progress;
import io.github.chisum.arithmetic.Kronecker;
import io.github.chisum.engine.path.IntervalCharacter;
import io.github.chisum.engine.path.Picture;
import io.github.chisum.engine.path.RealCharacter;
import io.github.chisum.engine.path.SmoothedSums;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/**
 * Finds the extremes in about N^(2/3) steps. A {@link Picture} rules out nearly all of the half
 * period, and the rest is walked, from one value of {@link SmoothedSums} to another.
 */
final class ExtremesSearch {
  /** Most characters have a negative sum by this x. */
  private static final int EARLY = 512;

  /** The groups from one to another, and the words that hold them. */
  private record Stretch(int first, int last, long firstWord, long lastX) {}

  private final RealCharacter character;
  private final IntervalCharacter chi;
  private final Picture picture;

  // The smoothed S is a mean of values of S, so S reaches these. Where S is odd, its mirror image
  // only pulls that mean towards 0.
  private final double reachedAbove;
  private final double reachedBelow;

  private ExtremesSearch(RealCharacter character, double mean, Progress progress) {
    this.character = character;
    chi = new IntervalCharacter(character, Picture.values(character), progress.part(0.1));
    picture = new Picture(chi, mean, Picture.size(character), progress.part(0.9));
    reachedAbove = Math.max(0, highest(0, picture.groups() - 1) - picture.error());
    reachedBelow = Math.min(0, lowest(0, picture.groups() - 1) + picture.error());
  }

  /** Returns the extremes up to N/2, for N above 2^16 and the mean of its S. */
  static Extremes find(RealCharacter character, double mean, Progress progress) {
    return new ExtremesSearch(character, mean, progress.part(0.6)).walk(mean, progress.part(0.4));
  }

  private Extremes walk(double mean, Progress progress) {
    long early = earlyNegative();
    List<Stretch> stretches = stretches(early > 0);
    long[] ends =
        stretches.stream()
            .flatMapToLong(one -> LongStream.of(Long.SIZE * one.firstWord - 1, one.lastX))
            .filter(x -> x > 0)
            .toArray();
    long[] known = new SmoothedSums(chi, mean).at(ends, progress.part(0.3));
    Extremes[] parts = new Extremes[stretches.size()];
    // The first stretch starts at S(0) = 0, and so has only one value of the series.
    Parts.run(
        parts.length,
        progress.part(0.7),
        i ->
            parts[i] =
                walk(stretches.get(i), i == 0 ? 0 : known[2 * i - 1], known[2 * i], progress));
    Extremes found = Stream.of(parts).reduce(Extremes::then).orElseThrow();
    if (found.max() < reachedAbove
        || found.min() > reachedBelow
        || (early > 0 && found.firstNegative() != early)) {
      throw character.failure(
          "the walks find "
              + found.values()
              + ", and miss what the picture or the first terms show");
    }
    return found;
  }

  /** Returns the least x with S(x) &lt; 0 if that comes early, and otherwise 0. */
  private long earlyNegative() {
    int sum = 0;
    for (int x = 1; x <= Math.min(EARLY, picture.start(1)); x++) {
      sum += Kronecker.symbol(character.d(), x);
      if (sum < 0) {
        return x;
      }
    }
    return 0;
  }

  /**
   * Returns the stretches that may hold an extreme or the first negative sum, ascending. Two are
   * joined if the gap between them costs less than their ends would.
   */
  private List<Stretch> stretches(boolean negativeEarly) {
    double margin = picture.margin();
    long span = SmoothedSums.span(character.n()) * (chi.hasArcs() ? 1 : 8);
    List<Stretch> stretches = new ArrayList<>();
    boolean negative = negativeEarly;
    int first = 0;
    int last = 0;
    for (int group = 1; group < picture.groups(); group++) {
      double floor = picture.low(group) - margin;
      if (picture.high(group) + margin >= reachedAbove
          || floor <= reachedBelow
          || (!negative && floor < 0)) {
        // A long stretch is cut too, so that several cores can share it.
        if (picture.start(group) - picture.start(last + 1) > 2 * span
            || picture.start(group) - picture.start(first) > 64 * span) {
          stretches.add(stretch(first, last));
          first = group;
        }
        last = group;
      }
      negative |= picture.low(group) + margin < 0;
    }
    stretches.add(stretch(first, last));
    return stretches;
  }

  private Stretch stretch(int first, int last) {
    return new Stretch(first, last, picture.start(first) >> 6, picture.start(last + 1));
  }

  private Extremes walk(Stretch stretch, long start, long end, Progress progress) {
    ExtremesScan scan = new ExtremesScan();
    scan.start(stretch.firstWord, Math.toIntExact(start));
    chi.visit(
        stretch.firstWord,
        stretch.lastX,
        (from, count, minus, nonzero) -> {
          progress.poll();
          scan.visit(from, count, minus, nonzero);
        });
    if (scan.sum() != end) {
      throw character.failure(
          "a walk ends at S("
              + stretch.lastX
              + ") = "
              + scan.sum()
              + ", and the series gives "
              + end);
    }
    Extremes found = scan.extremes(character.d());
    // The first word may reach into the group before.
    int first = Math.max(0, stretch.first - 1);
    double ceiling = highest(first, stretch.last) + picture.margin();
    double floor = lowest(first, stretch.last) - picture.margin();
    if (found.max() > Math.max(0, ceiling)
        || found.min() < Math.min(0, floor)
        || end > ceiling
        || end < floor) {
      throw character.failure(
          "a walk up to " + stretch.lastX + " leaves the bounds of the picture");
    }
    return found;
  }

  private double highest(int first, int last) {
    return IntStream.rangeClosed(first, last).mapToDouble(picture::high).max().orElseThrow();
  }

  private double lowest(int first, int last) {
    return IntStream.rangeClosed(first, last).mapToDouble(picture::low).min().orElseThrow();
  }
}
