package io.github.chisum.engine.direct;

import io.github.chisum.Internal;

/** The hot loops that this method needs. */
@Internal
public interface DirectLoops {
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
}
