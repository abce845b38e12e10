package io.github.chisum.engine.sieve;

import java.util.Arrays;

/** The hot loops that this method needs. */
public interface SieveLoops {
  /**
   * The entries of a window that the sieve works on at once: small enough that the byte sums stay
   * in the first cache while patterns stream past, and a multiple of every vector width.
   */
  int TILE = 4096;

  /** The patterns that one pass adds: more would spill the registers that hold their addresses. */
  int PASS = 8;

  /**
   * Adds to each of the {@link #TILE} sums, mod 256, the bytes of {@link #PASS} patterns, which
   * start in the pool at starts[first] … starts[first + PASS − 1].
   */
  void addPatterns(byte[] sums, byte[] pool, int[] starts, int first);

  /**
   * Sets the sums to those of the first count patterns, mod 256. The pool's first tile must be 0,
   * and starts must have {@link #PASS} entries to spare.
   */
  default void sumPatterns(byte[] sums, byte[] pool, int[] starts, int count) {
    Arrays.fill(starts, count, count + PASS, 0);
    Arrays.fill(sums, (byte) 0);
    for (int first = 0; first < count; first += PASS) {
      addPatterns(sums, pool, starts, first);
    }
  }

  /**
   * Adds the {@link #TILE} sums, unsigned, to counts. They land in two planes: sum i goes to
   * counts[from + (i mod 2)·TILE/2 + ⌊i/2⌋], which spares a shuffle at any vector width.
   */
  void widen(byte[] sums, short[] counts, int from);
}
