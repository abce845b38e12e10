package io.github.chisum.engine.path;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The coefficients χ(m)·g(m)/m of the smoothed S, with g(m) = exp(−2π²σ²m²/N²), for m up to a last
 * one. Times √N/π, they stand with −cos(2πmx/N) if d is negative, and otherwise with sin(2πmx/N).
 */
record FourierTerms(IntervalCharacter chi, double sigma, long last) {
  /** The terms of one part of the work. */
  static final int SLICE = 1 << 18;

  private static final double[] OFFSETS =
      IntStream.range(0, Rotations.COUNT).asDoubleStream().toArray();

  /** Takes the coefficients in blocks of {@link Rotations#COUNT}, which are 0 past the last. */
  interface Visitor {
    void visit(long first, double[] coefficients);
  }

  /** Returns the factor of the whole series. */
  double scale() {
    return Math.sqrt((double) chi.character.n()) / Math.PI;
  }

  int slices() {
    return (int) (last / SLICE) + 1;
  }

  void visit(int slice, Visitor visitor) {
    double decay = -2 * Math.pow(Math.PI * sigma / (double) chi.character.n(), 2);
    double[] bell = new double[Rotations.COUNT];
    Arrays.setAll(bell, i -> Math.exp(decay * i * i));
    double[] block = new double[Rotations.COUNT];
    long start = (long) slice * SLICE;
    chi.visit(
        start >> 6,
        Math.min(last, start + SLICE - 1),
        (from, count, minus, nonzero) -> {
          for (int word = 0; word < count; word += Rotations.COUNT / Long.SIZE) {
            long first = Long.SIZE * (from + word);
            // As g(m + i) = g(m)·r^i·g(i), a block needs two exponentials, and loses 2^−43 of each
            // term at most.
            double ratio = Math.exp(2 * decay * (double) first);
            double g = Math.exp(decay * (double) first * (double) first);
            Arrays.fill(block, 0);
            for (int k = 0; k < Math.min(Rotations.COUNT / Long.SIZE, count - word); k++) {
              g = signs(block, Long.SIZE * k, minus[word + k], nonzero[word + k], g, ratio);
            }
            divide(block, bell, (double) first);
            block[0] = first == 0 ? 0 : block[0];
            visitor.visit(first, block);
          }
        });
  }

  /** Sets 64 terms to χ times a geometric sequence, and returns its next member. */
  private static double signs(
      double[] block, int from, long minus, long nonzero, double first, double ratio) {
    double g = first;
    long negative = minus;
    long units = nonzero;
    for (int i = from; i < from + Long.SIZE; i++, negative >>>= 1, units >>>= 1) {
      block[i] =
          Double.longBitsToDouble((Double.doubleToRawLongBits(g) & -(units & 1)) | negative << 63);
      g *= ratio;
    }
    return g;
  }

  /** Java's compiler makes vectors of this loop. */
  private static void divide(double[] block, double[] bell, double first) {
    for (int i = 0; i < Rotations.COUNT; i++) {
      block[i] = block[i] * bell[i] / (first + OFFSETS[i]);
    }
  }
}
