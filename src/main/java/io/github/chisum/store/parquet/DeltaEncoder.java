package io.github.chisum.store.parquet;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Parquet's DELTA_BINARY_PACKED encoding, for a whole page at once. The library's writer takes a
 * value at a time, which is several times slower. Blocks have the library's own shape, which every
 * reader knows: 128 differences in four miniblocks.
 */
public final class DeltaEncoder {
  private static final int BLOCK = 128;
  private static final int MINIBLOCK = 32;
  private static final VarHandle LONGS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

  /** The bytes of a page, and its least and greatest value if it has any. */
  public static final class Encoded {
    public final byte[] bytes;
    public final long[] extremes;

    private Encoded(byte[] bytes, long[] extremes) {
      this.bytes = bytes;
      this.extremes = extremes;
    }
  }

  private final int[] deltas = new int[BLOCK];
  private final int[] highs = new int[BLOCK / MINIBLOCK];
  private byte[] out = {};
  private int at;

  /** Encodes the first count values, or returns null if they lie 2^30 or more apart. */
  public @Nullable Encoded encode(long[] values, int count) {
    long[] extremes = count == 0 ? new long[0] : extremes(values, count);
    if (count > 0 && (extremes[1] - extremes[0]) >>> 30 != 0) {
      return null;
    }
    out = out.length < 5 * count + 1024 ? new byte[10 * count + 1024] : out;
    at = 0;
    putVarint(BLOCK);
    putVarint(BLOCK / MINIBLOCK);
    putVarint(count);
    putZigzag(values[0]);
    for (int from = 1; from < count; from += BLOCK) {
      putBlock(values, from, Math.min(BLOCK, count - from));
    }
    return new Encoded(Arrays.copyOf(out, at), extremes);
  }

  private static long[] extremes(long[] values, int count) {
    long min = values[0];
    long max = min;
    for (int i = 0; i < count; i++) {
      if (values[i] < min) {
        min = values[i];
      } else if (values[i] > max) {
        max = values[i];
      }
    }

    return new long[] {min, max};
  }

  private void putBlock(long[] values, int from, int size) {
    int least = Integer.MAX_VALUE;
    for (int start = 0; start < size; start += MINIBLOCK) {
      least = Math.min(least, subtract(values, from, start, Math.min(size, start + MINIBLOCK)));
    }
    Arrays.fill(deltas, size, BLOCK, least);
    putZigzag(least);
    int widths = at;
    LONGS.set(out, at, 0L);
    at += highs.length;
    for (int i = 0; i * MINIBLOCK < size; i++) {
      int width = 32 - Integer.numberOfLeadingZeros(highs[i] - least);
      out[widths + i] = (byte) width;
      if (width > 16) {
        packWide(i * MINIBLOCK, least, width);
      } else if (width > 0) {
        pack(i * MINIBLOCK, least, width);
      }
      at += width * MINIBLOCK / 8;
    }
  }

  /** Takes the differences of one miniblock, notes the greatest, and returns the least. */
  private int subtract(long[] values, int from, int start, int end) {
    int least = Integer.MAX_VALUE;
    int greatest = Integer.MIN_VALUE;
    int previous = (int) values[from + start - 1];
    for (int i = start; i < end; i++) {
      int value = (int) values[from + i];
      deltas[i] = value - previous;
      least = Math.min(least, value - previous);
      greatest = Math.max(greatest, value - previous);
      previous = value;
    }
    highs[start / MINIBLOCK] = greatest;
    return least;
  }

  /**
   * Four values fit a long, and eight fill whole bytes. This may write a few bytes past the end of
   * the values. The next values overwrite them.
   */
  private void pack(int start, int least, int width) {
    long unit = 1L << width;
    long offset = least * (1 + unit) * (1 + unit * unit);
    for (int eight = 0; eight < MINIBLOCK / 8; eight++) {
      long low = join(start + 8 * eight, unit) - offset;
      long high = join(start + 8 * eight + 4, unit) - offset;
      LONGS.set(out, at + eight * width, low | (high << (4 * width - 1) << 1));
      LONGS.set(out, at + eight * width + 8, high >>> (64 - 4 * width));
    }
  }

  private long join(int i, long unit) {
    return deltas[i] + unit * (deltas[i + 1] + unit * (deltas[i + 2] + unit * deltas[i + 3]));
  }

  private void packWide(int start, int least, int width) {
    long pending = 0;
    for (int i = 0, bit = 0; i < MINIBLOCK; i++, bit += width) {
      pending |= (long) (deltas[start + i] - least) << (bit & 7);
      LONGS.set(out, at + (bit >> 3), pending);
      pending >>>= ((bit & 7) + width) & -8;
    }
  }

  private void putZigzag(long value) {
    putVarint((value << 1) ^ (value >> 63));
  }

  private void putVarint(long value) {
    for (; value >>> 7 != 0; value >>>= 7) {
      out[at++] = (byte) (value | 0x80);
    }
    out[at++] = (byte) value;
  }
}
