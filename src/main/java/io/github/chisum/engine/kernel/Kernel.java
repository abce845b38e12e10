package io.github.chisum.engine.kernel;

import io.github.chisum.engine.direct.DirectLoops;
import io.github.chisum.engine.sieve.SieveLoops;

/** The hot loops. The vector kernel and its scalar version give the same results for any input. */
public interface Kernel extends DirectLoops, SieveLoops {
  /** See {@link SieveLoops#TILE}. */
  int TILE = SieveLoops.TILE;

  /** See {@link SieveLoops#PASS}. */
  int PASS = SieveLoops.PASS;

  /** Returns a few words for the user, such as "vector (512 bits)". */
  String name();
}
