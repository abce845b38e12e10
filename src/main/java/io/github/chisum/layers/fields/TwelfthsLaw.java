package io.github.chisum.layers.fields;

import io.github.chisum.stats.Bins;
import java.util.Optional;

/**
 * Reads an entry of Theorem 4.4 off the data. If E_k = c·h ± E_0, then the histogram of E_k/h is
 * that of E_0/h, shifted and perhaps mirrored; if E_k = c·h, it is a single bin.
 */
final class TwelfthsLaw {
  /** With fewer bins than this, many laws would fit. */
  private static final int FEWEST_BINS = 8;

  private TwelfthsLaw() {}

  /** Returns the law with 2c whole that fits the histograms of E_0/h and E_k/h, if one does. */
  static Optional<String> of(Bins first, Bins other) {
    if (first.counts.size() < FEWEST_BINS) {
      return Optional.empty();
    }
    for (int sign : new int[] {0, 1, -1}) {
      for (int halves = -12; halves <= 12; halves++) {
        if (fits(first, other, sign, halves * Bins.IN_A_UNIT / 2)) {
          return Optional.of(text(halves, sign));
        }
      }
    }
    return Optional.empty();
  }

  private static boolean fits(Bins first, Bins other, int sign, int shift) {
    if (sign == 0) {
      return other.counts.size() == 1 && other.counts.firstKey() == shift;
    }
    long total = first.total();
    for (int bin = other.counts.firstKey(); bin <= other.counts.lastKey() + 1; bin++) {
      long below = other.below(bin);
      // Mirrored, a value on the edge of a bin changes sides, so the counts only interleave.
      boolean agree =
          sign == 1
              ? below == first.below(bin - shift)
              : total - first.below(shift - bin + 1) <= below
                  && below <= total - first.below(shift - bin);
      if (!agree) {
        return false;
      }
    }
    return true;
  }

  private static String text(int halves, int sign) {
    int size = Math.abs(halves);
    String multiple =
        size % 2 == 0 ? (size == 2 ? "" : size / 2) + "h" : (size == 1 ? "" : size) + "h/2";
    String ofH = halves == 0 ? "" : (halves < 0 ? "−" : "") + multiple;
    if (sign == 0) {
      return halves == 0 ? "0" : ofH;
    }
    return (halves == 0 ? (sign < 0 ? "−" : "") : ofH + (sign < 0 ? " − " : " + ")) + "E₀";
  }
}
