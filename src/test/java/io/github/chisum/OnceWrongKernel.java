package io.github.chisum;

import io.github.chisum.engine.kernel.ScalarKernel;
import java.io.File;

/** Miscounts the squares mod 1019 once among all JVMs: whoever deletes a given file does. */
public final class OnceWrongKernel extends ScalarKernel {
  @Override
  public long sumSquares(long p, long[] bounds, long[] counts) {
    long total = super.sumSquares(p, bounds, counts);
    counts[1] += p == 1019 && new File(System.getProperty("chisum.once")).delete() ? 1 : 0;
    return total;
  }
}
