package io.github.chisum.engine.kernel;

import io.github.chisum.Frozen;
import io.github.chisum.Internal;
import io.github.chisum.engine.direct.DirectLoops;
import io.github.chisum.engine.sieve.SieveLoops;

/** The hot loops. The vector kernel and its scalar version give the same results for any input. */
@Internal
@Frozen
public interface Kernel extends DirectLoops, SieveLoops {
  /** See {@link SieveLoops#TILE}. */
  int TILE = SieveLoops.TILE;

  /** See {@link SieveLoops#PASS}. */
  int PASS = SieveLoops.PASS;

  /** Returns a few words for the user, such as "vector (512 bits)". */
  String name();

  /**
   * With χ_i = u[uFrom + i]·v[vFrom + i], sets sums[0] to Σ χ_i and sums[1] to Σ i·χ_i over 0 ≤ i
   * &lt; length. *
   *
   * @deprecated Only programs written for version 1.0 call this.
   */
  @Deprecated
  void sumProducts(byte[] u, int uFrom, byte[] v, int vFrom, int length, long[] sums);
}
