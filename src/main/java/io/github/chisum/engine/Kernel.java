package io.github.chisum.engine;

/** The hot loops. The vector kernel and its scalar twin give the same results for any input. */
public interface Kernel {
  /**
   * The entries of a window that the sieve works on at once: small enough that the byte sums stay
   * in the first cache while patterns stream past, and a multiple of every vector width.
   */
  int TILE = 4096;

  /** The patterns that one pass adds: more would spill the registers that hold their addresses. */
  int PASS = 8;

  /** Returns a few words for the user, such as "vector (512 bits)". */
  String name();

  /**
   * With χ_i = u[uFrom + i]·v[vFrom + i], and all of these −1, 0 or 1, sets sums[0] to Σ χ_i and
   * sums[1] to Σ i·χ_i over 0 ≤ i &lt; length.
   */
  void sumProducts(byte[] u, int uFrom, byte[] v, int vFrom, int length, long[] sums);

  /**
   * Runs through the squares s of 1 … (p − 1)/2 mod an odd p ≤ 2^32. Sets counts[k] to the number
   * with s ≤ bounds[k], for six ascending bounds below p, and returns Σ s.
   */
  long sumSquares(long p, long[] bounds, long[] counts);

  /**
   * Adds to each of the {@link #TILE} sums, mod 256, the bytes of {@link #PASS} patterns, which
   * start in the pool at starts[first] … starts[first + PASS − 1].
   */
  void addPatterns(byte[] sums, byte[] pool, int[] starts, int first);

  /**
   * Adds the {@link #TILE} sums, unsigned, to counts. They land in two planes: sum i goes to
   * counts[from + (i mod 2)·TILE/2 + ⌊i/2⌋], which spares a shuffle at any vector width.
   */
  void widen(byte[] sums, short[] counts, int from);
}
