package io.github.chisum.engine.kernel;

import io.github.chisum.engine.direct.SquareLanes;

/**
 * The kernel in plain Java, for a JVM without the Vector API. Its loops are shaped for the JIT to
 * vectorise, which it does only when a loop's arrays share one index: hence the copies.
 */
public class ScalarKernel implements Kernel {
  private final SquareLanes squares = new SquareLanes();
  private final byte[] aligned = new byte[TILE];

  @Override
  public String name() {
    return "scalar";
  }

  @Override
  public long sumSquares(long p, long[] bounds, long[] counts) {
    if (SquareLanes.suits(p)) {
      return squares.sum((int) p, bounds, counts);
    }
    long count0 = 0;
    long count1 = 0;
    long count2 = 0;
    long count3 = 0;
    long count4 = 0;
    long count5 = 0;
    long square = 0;
    long total = 0; // Fewer than 2^31 terms, each below 2^32.
    for (long step = 1; step < p - 1; step += 2) {
      square += step - p;
      square += (square >> 63) & p;
      total += square;
      count0 += (square - 1 - bounds[0]) >>> 63;
      count1 += (square - 1 - bounds[1]) >>> 63;
      count2 += (square - 1 - bounds[2]) >>> 63;
      count3 += (square - 1 - bounds[3]) >>> 63;
      count4 += (square - 1 - bounds[4]) >>> 63;
      count5 += (square - 1 - bounds[5]) >>> 63;
    }
    System.arraycopy(new long[] {count0, count1, count2, count3, count4, count5}, 0, counts, 0, 6);
    return total;
  }

  @Override
  public void addPatterns(byte[] sums, byte[] pool, int[] starts, int first) {
    byte[] pattern = aligned;
    for (int j = first; j < first + PASS; j++) {
      System.arraycopy(pool, starts[j], pattern, 0, TILE);
      for (int i = 0; i < TILE; i++) {
        sums[i] += pattern[i];
      }
    }
  }

  @Override
  public void widen(byte[] sums, short[] counts, int from) {
    for (int i = 0; i < TILE / 2; i++) {
      counts[from + i] += (short) (sums[2 * i] & 0xFF);
      counts[from + TILE / 2 + i] += (short) (sums[2 * i + 1] & 0xFF);
    }
  }
}
