package io.github.chisum.layers.extremes;

import io.github.chisum.engine.direct.HalfPeriod;

/**
 * Finds the extremes a second time, from the bits of χ that {@link ExtremesScan} gets, and with
 * nothing else in common with it. It walks every word in order, four terms at a time where the word
 * can pass an extreme so far.
 */
final class ExtremesWalk implements HalfPeriod.Visitor {
  // By four bits of the terms that are 1, and below them four of those that are −1: the sum of the
  // four terms, and the greatest and the least of its partial sums.
  private static final byte[] SUM = new byte[256];
  private static final byte[] HIGH = new byte[256];
  private static final byte[] LOW = new byte[256];

  static {
    for (int bits = 0; bits < SUM.length; bits++) {
      for (int i = 0; i < 4; i++) {
        SUM[bits] += (byte) ((bits >> (4 + i) & 1) - (bits >> i & 1));
        HIGH[bits] = (byte) Math.max(HIGH[bits], SUM[bits]);
        LOW[bits] = (byte) Math.min(LOW[bits], SUM[bits]);
      }
    }
  }

  private int sum;
  private final Peak above = new Peak();
  private final Peak below = new Peak();
  private long firstNegative;

  /** Starts at a word, before which S has a given value. */
  ExtremesWalk(long word, int value) {
    sum = value;
    if (value != 0) {
      // As if the last step of the word before had reached it.
      (value > 0 ? above : below)
          .set(Math.abs(value), word - 1, Math.abs(value) - 1, Long.MIN_VALUE, 0);
      firstNegative = value < 0 ? Long.SIZE * word - 1 : 0;
    }
  }

  /** The greatest value so far of S or of −S, and the word that first reaches it. */
  private static final class Peak {
    int height;
    long word;
    int start;
    long rising;
    long falling;

    void set(int height, long word, int start, long rising, long falling) {
      this.height = height;
      this.word = word;
      this.start = start;
      this.rising = rising;
      this.falling = falling;
    }

    /** Returns the least x in that word at which the sum has the given value. */
    long placeOf(int value) {
      int bit = 0;
      while (bit < Long.SIZE
          && start + Long.bitCount(rising << ~bit) - Long.bitCount(falling << ~bit) != value) {
        bit++;
      }
      return Long.SIZE * word + bit;
    }
  }

  @Override
  public void visit(long from, int count, long[] minus, long[] nonzero) {
    int s = sum;
    int max = above.height;
    int depth = below.height;
    for (int i = 0; i < count; i++) {
      long plus = nonzero[i] & ~minus[i];
      int up = Long.bitCount(plus);
      int down = Long.bitCount(minus[i]);
      if (s + up > max || down - s > depth) {
        walk(from + i, s, plus, minus[i]);
        max = above.height;
        depth = below.height;
      }
      s += up - down;
    }
    sum = s;
  }

  private void walk(long word, int start, long plus, long minus) {
    int s = start;
    int high = start;
    int low = start;
    for (int bit = 0; bit < Long.SIZE; bit += 4) {
      int bits = (int) ((plus >>> bit & 15) << 4 | (minus >>> bit & 15));
      high = Math.max(high, s + HIGH[bits]);
      low = Math.min(low, s + LOW[bits]);
      s += SUM[bits];
    }
    if (high > above.height) {
      above.set(high, word, start, plus, minus);
    }
    if (-low > below.height) {
      below.set(-low, word, -start, minus, plus);
      if (firstNegative == 0) {
        firstNegative = below.placeOf(1);
      }
    }
  }

  /** Returns the extremes of the words so far. */
  Extremes extremes() {
    return new Extremes(
        above.height,
        above.placeOf(above.height),
        -below.height,
        below.placeOf(below.height),
        firstNegative);
  }
}
