package io.github.chisum.table;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;

/**
 * Parquet's DELTA_BINARY_PACKED encoding, for a whole page at once. The library's writer takes a
 * value at a time, which costs more than computing the rows does. Blocks have the library's own
 * shape, which every reader knows: 128 differences in four miniblocks.
 */
final class DeltaEncoder {
  private static final int BLOCK = 128;
  private static final int MINIBLOCK = 32;

  private final long[] deltas = new long[BLOCK];
  private final ByteBuffer out;

  DeltaEncoder(int capacity) {
    out = ByteBuffer.allocate(5 * capacity + 1024).order(ByteOrder.LITTLE_ENDIAN);
  }

  /** Encodes the first count values, whose neighbours differ by less than 2^31. */
  byte[] encode(long[] values, int count) {
    out.clear();
    putVarint(BLOCK);
    putVarint(BLOCK / MINIBLOCK);
    putVarint(count);
    putZigzag(values[0]);
    for (int from = 1; from < count; from += BLOCK) {
      putBlock(values, from, Math.min(BLOCK, count - from));
    }
    return Arrays.copyOf(out.array(), out.position());
  }

  private void putBlock(long[] values, int from, int size) {
    long least = Long.MAX_VALUE;
    for (int i = 0; i < size; i++) {
      deltas[i] = values[from + i] - values[from + i - 1];
      least = Math.min(least, deltas[i]);
    }
    Arrays.fill(deltas, size, BLOCK, least);
    putZigzag(least);
    int widths = out.position();
    out.putInt(0);
    for (int start = 0; start < size; start += MINIBLOCK) {
      long bits = 0;
      for (int i = 0; i < MINIBLOCK; i++) {
        bits |= deltas[start + i] - least;
      }
      int width = 64 - Long.numberOfLeadingZeros(bits);
      if (width > 32) {
        throw new ArithmeticException("Neighbouring values differ by 2^31 or more.");
      }
      out.put(widths + start / MINIBLOCK, (byte) width);
      pack(start, least, width);
    }
  }

  /** Joins as many values as fit in seven bytes, since a store costs more than a shift. */
  private void pack(int start, long least, int width) {
    int at = out.position();
    int joined = width <= 14 ? 4 : width <= 28 ? 2 : 1;
    long pending = 0;
    int filled = 0;
    for (int i = start; i < start + MINIBLOCK && width > 0; i += joined) {
      long bits = deltas[i] - least;
      if (joined > 1) {
        bits |= (deltas[i + 1] - least) << width;
      }
      if (joined > 2) {
        bits |= ((deltas[i + 2] - least) | (deltas[i + 3] - least) << width) << (2 * width);
      }
      // All eight bytes are stored, and the position moves on by the whole ones.
      pending |= bits << filled;
      filled += joined * width;
      out.putLong(at, pending);
      at += filled >> 3;
      pending >>>= filled & -8;
      filled &= 7;
    }
    out.position(at);
  }

  private void putZigzag(long value) {
    putVarint((value << 1) ^ (value >> 63));
  }

  private void putVarint(long value) {
    for (; value >>> 7 != 0; value >>>= 7) {
      out.put((byte) (value | 0x80));
    }
    out.put((byte) value);
  }
}
