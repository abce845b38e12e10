package io.github.chisum.engine.path;

import io.github.chisum.arithmetic.Int128;

/** The cosines and sines of the first multiples of an angle, each within 2^−46. */
final class Rotations {
  static final int COUNT = 256;

  final double[] cos = new double[COUNT];
  final double[] sin = new double[COUNT];
  private final long numerator;
  private final long denominator;

  /** Takes the angle as a fraction of a turn. Each entry is a product of at most eight roots. */
  Rotations(long numerator, long denominator) {
    this.numerator = numerator;
    this.denominator = denominator;
    cos[0] = 1;
    for (int filled = 1; filled < COUNT; filled *= 2) {
      double c = Math.cos(angle(filled));
      double s = Math.sin(angle(filled));
      for (int i = 0; i < filled; i++) {
        cos[filled + i] = cos[i] * c - sin[i] * s;
        sin[filled + i] = cos[i] * s + sin[i] * c;
      }
    }
  }

  /** Returns any multiple, which is reduced to one turn in integers. */
  double angle(long multiple) {
    return 2
        * Math.PI
        * (double) Int128.multiplyMod(numerator, multiple, denominator)
        / (double) denominator;
  }
}
