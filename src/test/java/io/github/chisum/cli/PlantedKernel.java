package io.github.chisum.cli;

import io.github.chisum.engine.kernel.ScalarKernel;

/** A kernel that miscounts the squares mod 1019, and nothing else. */
public final class PlantedKernel extends ScalarKernel {
  @Override
  public long sumSquares(long p, long[] bounds, long[] counts) {
    long total = super.sumSquares(p, bounds, counts);
    counts[1] += p == 1019 ? 1 : 0;
    return total;
  }
}
