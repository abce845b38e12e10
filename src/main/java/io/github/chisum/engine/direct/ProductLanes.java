package io.github.chisum.engine.direct;

import io.github.chisum.Internal;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.LongBuffer;
import java.util.Arrays;

/**
 * {@link DirectLoops#sumProducts} in plain Java. Each byte of an array of longs is a lane, which
 * adds up 1 + χ and keeps the running sum of those sums, from which the moment follows.
 */
@Internal
public final class ProductLanes {
  private static final int WORDS = 64;
  private static final int LANES = 8 * WORDS;

  /** A running sum of running sums of 15 terms is at most 240, which a byte holds. */
  private static final int ROUNDS = 15;

  private static final long ONES = 0x0101_0101_0101_0101L;
  private static final long EVEN = 0x00FF_00FF_00FF_00FFL;

  private final long[] left = new long[WORDS];
  private final long[] right = new long[WORDS];
  private final long[] totals = new long[WORDS];
  private final long[] running = new long[WORDS];

  public void sum(byte[] u, int uFrom, byte[] v, int vFrom, int length, long[] sums) {
    LongBuffer uWords = words(u, uFrom, length);
    LongBuffer vWords = words(v, vFrom, length);
    long sum = 0;
    long moment = 0;
    long done = 0;
    while (uWords.hasRemaining()) {
      Arrays.fill(totals, 0);
      Arrays.fill(running, 0);
      for (int round = 0; round < ROUNDS && uWords.hasRemaining(); round++, done += LANES) {
        int size = Math.min(WORDS, uWords.remaining());
        uWords.get(left, 0, size);
        vWords.get(right, 0, size);
        Arrays.fill(left, size, WORDS, 0);
        addRound();
      }
      // A running sum counts each term once for each round from its own to the last.
      for (int i = 0; i < WORDS; i++) {
        long total = sumOfBytes(totals[i]);
        sum += total;
        moment += (done + 8L * i) * total + momentOfBytes(totals[i]);
        moment -= LANES * sumOfBytes(running[i]);
      }
    }
    sums[0] = sum - done;
    sums[1] = moment - done * (done - 1) / 2;
    addLeftover(u, uFrom, v, vFrom, length & -8, length, sums);
  }

  /** Adds to the sums the terms from done on, which are too few to fill the lanes. */
  public static void addLeftover(
      byte[] u, int uFrom, byte[] v, int vFrom, int done, int length, long[] sums) {
    for (int i = done; i < length; i++) {
      long chi = (long) u[uFrom + i] * v[vFrom + i];
      sums[0] += chi;
      sums[1] += i * chi;
    }
  }

  private void addRound() {
    for (int i = 0; i < WORDS; i++) {
      long nonzero = left[i] & right[i] & ONES;
      totals[i] += ONES + nonzero - ((left[i] ^ right[i]) & (nonzero << 1));
    }
    for (int i = 0; i < WORDS; i++) {
      running[i] += totals[i];
    }
  }

  private static LongBuffer words(byte[] bytes, int from, int length) {
    return ByteBuffer.wrap(bytes, from, length).order(ByteOrder.LITTLE_ENDIAN).asLongBuffer();
  }

  /** A product gathers a weighted sum of four shorts in its top one. */
  private static long sumOfBytes(long word) {
    return (((word & EVEN) + ((word >>> 8) & EVEN)) * 0x0001_0001_0001_0001L) >>> 48;
  }

  private static long momentOfBytes(long word) {
    long even = (word & EVEN) * 0x0000_0002_0004_0006L;
    long odd = ((word >>> 8) & EVEN) * 0x0001_0003_0005_0007L;
    return (even + odd) >>> 48;
  }
}
