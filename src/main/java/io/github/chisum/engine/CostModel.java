package io.github.chisum.engine;

import io.github.chisum.arithmetic.Range;
import io.github.chisum.engine.sieve.FormCounter;

/**
 * What a block costs. The constants are nanoseconds on one core, fitted to the blocks that {@code
 * jobs/benchmark blocks} times. They choose methods and cut the grid, and never touch a value.
 */
final class CostModel {
  private static final double DIRECT_PER_TERM = 0.075;
  private static final double SERIES_PER_ROOT = 140;
  private static final double SIEVE_PER_ROOT = 0.018;
  private static final double SIEVE_SETUP_PER_N = 0.7;
  private static final double SHANKS_PER_OCTAVE = 450;
  private static final double SHANKS_SETUP = 2e8;
  private static final double PER_ROW = 400;

  // What a row costs beyond its method.
  static final double GROUP_LAW = 750;
  static final double READING = 200;

  private CostModel() {}

  static double fields(Range range) {
    return (double) range.width() * 3 / (Math.PI * Math.PI);
  }

  static double seconds(Method method, Range range) {
    double n = (double) (range.from() + range.to()) / 2;
    double rows = fields(range);
    double series = SERIES_PER_ROOT * Math.sqrt(n);
    double nanos =
        switch (method) {
          // A term costs more as the tables outgrow the caches.
          case DIRECT -> rows * (DIRECT_PER_TERM * n * (1 + Math.min(n, 1e9) / 2.5e8) + 5_000);
          case SERIES -> rows * series;
          case SHANKS ->
              SHANKS_SETUP + rows * shanksNanos(n) + Math.min(rows, shanksSamples(range)) * series;
          case SIEVE, AUTO ->
              rows * SIEVE_PER_ROOT * Math.sqrt(n)
                  + SIEVE_SETUP_PER_N * n
                  + Math.min(rows, Samples.COUNT) * series;
        };
    return (nanos + rows * PER_ROW) / 1e9;
  }

  /** Returns the time in which the series gives the sums of one field in a base. */
  static double seriesSeconds(long n, int base) {
    return SERIES_PER_ROOT * Math.sqrt((double) n * base / 12) / 1e9;
  }

  private static double shanksNanos(double n) {
    return SHANKS_PER_OCTAVE * Math.max(12, Math.log(n + 1) / Math.log(2) - 20);
  }

  /**
   * Returns how many rows of a block by shanks the series can compute again in a tenth of its time,
   * and at least two.
   */
  static int shanksSamples(Range range) {
    double n = (double) range.to() + 1;
    return (int)
        Math.max(2, fields(range) * shanksNanos(n) / 9 / (SERIES_PER_ROOT * Math.sqrt(n) + 50_000));
  }

  static long heapBytes(Method method, Range range) {
    long root = (long) Math.sqrt((double) range.to());
    long buffers = 48L << 20;
    return buffers
        + switch (method) {
          // A bit for each residue of the greatest prime, which is N/3 at most, and room to grow.
          case DIRECT -> range.to() / 16;
          case SERIES -> 4 * root;
          // The tables of residues, the lanes' arrays, and the sieves of primes.
          case SHANKS -> (64L << 20) + 6 * root;
          // Two ints for three N in eight, shorts for those being counted, and the patterns.
          case SIEVE, AUTO -> 13 * range.width() / 4 + 4 * root + FormCounter.BATCH_BYTES;
        };
  }

  /** Seven values a row, each some bits longer than √N unless it is 0, and a byte for the rest. */
  static double diskBytes(Range range) {
    double bits = Math.log((double) range.to() + 2) / Math.log(4) + 2.5;
    return fields(range) * (7 * bits / 8 + 2);
  }
}
