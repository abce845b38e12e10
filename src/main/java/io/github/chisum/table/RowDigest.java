package io.github.chisum.table;

import io.github.chisum.Internal;
import io.github.chisum.engine.Block;
import io.github.chisum.stats.Coverage;
import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.util.HexFormat;

/** Counts the rows of a layer's block, and takes their SHA-256. */
@Internal
public final class RowDigest {
  /** No row has more bytes. */
  private static final int LONGEST_ROW = 1 << 10;

  private final MessageDigest digest = Ledger.sha256();
  private final ByteBuffer buffer = ByteBuffer.allocate(8 * LONGEST_ROW);
  private long rows;

  /** Starts the row of n, and returns the buffer for its other values. */
  public ByteBuffer row(long n) {
    if (buffer.remaining() < LONGEST_ROW) {
      digest.update(buffer.flip());
      buffer.clear();
    }
    rows++;
    return buffer.putLong(n);
  }

  public Coverage finish(Block block) {
    digest.update(buffer.flip());
    return new Coverage(block, rows, 0, 0, HexFormat.of().formatHex(digest.digest()));
  }
}
