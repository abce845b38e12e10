package io.github.chisum.layers.extremes;

import io.github.chisum.engine.direct.HalfPeriod;

/**
 * Finds the extremes in one pass over the bits of χ, and has {@link ExtremesWalk} find them again.
 * It counts the bits of each word, and looks at single terms only in a word that has enough of one
 * sign to reach an extreme.
 */
final class ExtremesScan implements HalfPeriod.Visitor {
  /** S before each word of a run, and after the last. It stays below √N·ln N. */
  private final int[] before = new int[HalfPeriod.RUN + 1];

  private ExtremesWalk second = new ExtremesWalk(0, 0);
  private int sum;
  private int max;
  private int min;
  private long maxAt;
  private long minAt;
  private long firstNegative;
  private long sumOfMasks;

  /**
   * Starts at a word, before which S has a given value. That value counts, and so does S(0) = 0.
   */
  void start(long word, int value) {
    second = new ExtremesWalk(word, value);
    sum = value;
    max = Math.max(0, value);
    min = Math.min(0, value);
    maxAt = value > 0 ? Long.SIZE * word - 1 : 0;
    minAt = firstNegative = value < 0 ? Long.SIZE * word - 1 : 0;
    sumOfMasks = 0;
  }

  @Override
  public void visit(long from, int count, long[] minus, long[] nonzero) {
    addRun(from, count, minus, nonzero);
    second.visit(from, count, minus, nonzero);
  }

  /** Returns S at the end of the words so far. */
  int sum() {
    return sum;
  }

  /** Returns the sum of the words whose bits mark the x with χ(x) ≠ 0, mod 2^64. */
  long sumOfMasks() {
    return sumOfMasks;
  }

  /** Returns the extremes so far, and fails a check unless both walks have found the same. */
  Extremes extremes(long d) {
    Extremes found = new Extremes(max, maxAt, min, minAt, firstNegative);
    ExtremesChecks.requireEqual(d, found, second.extremes());
    return found;
  }

  private void addRun(long from, int count, long[] minus, long[] nonzero) {
    int s = sum;
    int high = max;
    int low = min;
    long masks = sumOfMasks;
    before[0] = s;
    for (int i = 0; i < count; i++) {
      masks += nonzero[i];
      s += Long.bitCount(nonzero[i]) - 2 * Long.bitCount(minus[i]);
      before[i + 1] = s;
      high = Math.max(high, s);
      low = Math.min(low, s);
    }
    sum = s;
    sumOfMasks = masks;
    // S does reach high and low, so a word that cannot reach either holds no extreme.
    for (int i = 0; i < count; i++) {
      if (before[i] + Long.SIZE >= high
          || before[i] - Long.SIZE <= low
          || (firstNegative == 0 && before[i] < Long.SIZE)) {
        int least = before[i] - Long.bitCount(minus[i]);
        int greatest = before[i + 1] + Long.bitCount(minus[i]);
        if ((greatest >= high && greatest > max)
            || (least <= low && least < min)
            || (least < 0 && firstNegative == 0)) {
          addTerms(from + i, before[i], minus[i], nonzero[i]);
        }
      }
    }
  }

  private void addTerms(long word, int start, long minus, long nonzero) {
    int s = start;
    for (int bit = 0; bit < Long.SIZE; bit++) {
      s += (int) ((nonzero >>> bit & 1) - 2 * (minus >>> bit & 1));
      if (s > max) {
        max = s;
        maxAt = Long.SIZE * word + bit;
      } else if (s < min) {
        min = s;
        minAt = Long.SIZE * word + bit;
        firstNegative = firstNegative == 0 ? minAt : firstNegative;
      }
    }
  }
}
