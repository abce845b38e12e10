package io.github.chisum.layers.extremes;

import io.github.chisum.Progress;
import io.github.chisum.arithmetic.Discriminant;
import io.github.chisum.engine.path.RealCharacter;

/** Finds the extremes of fields, each in the way that is quicker for its size. */
final class ExtremesFinder {
  /** Up to here, the walk over half a period is as quick as the search. */
  static final long PLAIN_LIMIT = 1L << 23;

  private final PlainExtremes plain = new PlainExtremes();

  /** Returns the extremes of a field whose h is known by other means. */
  Extremes find(Discriminant d, long h, Progress progress) {
    if (d.n() > PLAIN_LIMIT) {
      return ExtremesSearch.find(RealCharacter.of(d), (double) h, progress);
    }
    Extremes found = plain.find(d, h);
    progress.advance(1);
    return found;
  }
}
