package io.github.chisum.table.codec;

import io.github.chisum.engine.rows.Block;
import io.github.chisum.stats.Coverage;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;

/**
 * Counts the rows of one block, and takes their SHA-256. It digests row by row, with each value
 * big-endian. A list is digested as its length in one byte, and then its elements.
 */
public final class BlockDigest {
  /** The rows that are laid out at once. Their bytes stay in the first cache. */
  private static final int ROWS = 256;

  private static final VarHandle LONGS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.BIG_ENDIAN);
  private static final VarHandle INTS =
      MethodHandles.byteArrayViewVarHandle(int[].class, ByteOrder.BIG_ENDIAN);

  private final MessageDigest digest = sha256();

  /** Where the next value of each of those rows goes. */
  private final int[] places = new int[ROWS];

  private byte[] bytes = {};
  private long rows;

  public static MessageDigest sha256() {
    try {
      return MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("Every Java platform has SHA-256.", e);
    }
  }

  public void add(ColumnBatch batch) {
    int fixedBytes = 0;
    int elementBytes = 0;
    for (StoredColumn column : batch.columns) {
      fixedBytes += column.isList() ? 1 : column.digestBytes();
      elementBytes += column.isList() ? column.digestBytes() : 0;
    }
    for (int from = 0; from < batch.size; from += ROWS) {
      int count = Math.min(ROWS, batch.size - from);
      int length = layOut(batch.starts, from, count, fixedBytes, elementBytes);
      int offset = 0;
      for (int i = 0; i < batch.values.length; i++) {
        int width = batch.columns.get(i).digestBytes();
        if (batch.columns.get(i).isList()) {
          putLists(batch.values[i], batch.starts, from, count, offset, width);
        } else if (width > 0) {
          putColumn(batch.values[i], from, count, offset, width);
        }
        offset += width;
      }
      digest.update(bytes, 0, length);
    }
    rows += batch.size;
  }

  /** Finds where each row starts, and returns the length of all of them. */
  private int layOut(int[] starts, int from, int count, int fixedBytes, int elementBytes) {
    for (int i = 0; i < count; i++) {
      places[i] = i * fixedBytes + (starts[from + i] - starts[from]) * elementBytes;
    }
    int length = count * fixedBytes + (starts[from + count] - starts[from]) * elementBytes;
    bytes = bytes.length < length ? new byte[2 * length] : bytes;
    return length;
  }

  private void putColumn(long[] values, int from, int count, int offset, int width) {
    byte[] out = bytes;
    for (int i = 0; i < count; i++) {
      put(out, places[i] + offset, values[from + i], width);
    }
  }

  private void putLists(long[] elements, int[] starts, int from, int count, int offset, int width) {
    for (int i = 0; i < count; i++) {
      int at = places[i] + offset;
      bytes[at++] = (byte) (starts[from + i + 1] - starts[from + i]);
      for (int j = starts[from + i]; j < starts[from + i + 1]; j++, at += width) {
        put(bytes, at, elements[j], width);
      }
    }
  }

  private static void put(byte[] out, int at, long value, int width) {
    if (width == Long.BYTES) {
      LONGS.set(out, at, value);
    } else if (width == Integer.BYTES) {
      INTS.set(out, at, (int) value);
    } else {
      out[at] = (byte) value;
    }
  }

  /** Returns the count and the digest, after the last row. */
  public Coverage finish(Block block) {
    return new Coverage(block, rows, 0, 0, HexFormat.of().formatHex(digest.digest()));
  }
}
