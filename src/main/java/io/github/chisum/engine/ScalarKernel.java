package io.github.chisum.engine;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/** The kernel in plain Java, for a JVM without the Vector API. */
public class ScalarKernel implements Kernel {
  private static final VarHandle WORDS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
  private static final long ONES = 0x0101_0101_0101_0101L;
  private static final long PLACES = 0x0001_0203_0405_0607L;

  private final byte[] aligned = new byte[TILE];

  @Override
  public String name() {
    return "scalar";
  }

  @Override
  public void sumProducts(byte[] u, int uFrom, byte[] v, int vFrom, int length, long[] sums) {
    int words = length / 8;
    long sum = 0;
    long sumOfSums = 0;
    long withinWords = 0;
    for (int i = 0; i < 8 * words; i += 8) {
      long a = (long) WORDS.get(u, uFrom + i);
      long b = (long) WORDS.get(v, vFrom + i);
      long nonzero = a & b & ONES;
      // Each byte is χ + 1, and a product gathers a weighted sum of the bytes in its top one.
      long shifted = ONES + nonzero - ((a ^ b) & (nonzero << 1));
      sum += ((shifted * ONES) >>> 56) - 8;
      sumOfSums += sum;
      withinWords += ((shifted * PLACES) >>> 56) - 28;
    }
    long moment = 8 * (words * sum - sumOfSums) + withinWords;
    for (int i = 8 * words; i < length; i++) {
      long chi = (long) u[uFrom + i] * v[vFrom + i];
      sum += chi;
      moment += i * chi;
    }
    sums[0] = sum;
    sums[1] = moment;
  }

  @Override
  public long sumSquares(long p, long[] bounds, long[] counts) {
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
      // The JIT vectorises a loop only when its arrays share one index, hence the copy.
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
