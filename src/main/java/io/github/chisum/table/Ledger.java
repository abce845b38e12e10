package io.github.chisum.table;

import io.github.chisum.Internal;
import io.github.chisum.engine.Block;
import io.github.chisum.engine.Rows;
import io.github.chisum.stats.Coverage;
import io.github.chisum.stats.Tally;
import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;

/** Keeps account of a block's rows as they pass: their number, their digest and their tally. */
@Internal
public final class Ledger {
  /** n in 8 bytes; h and the six sums in 4 each; χ(2), χ(3) and ω in one each; big-endian. */
  private static final int ROW_BYTES = 39;

  private final Tally tally = new Tally();
  private final MessageDigest digest = sha256();
  private final ByteBuffer buffer = ByteBuffer.allocate(256 * ROW_BYTES);
  private long fields;
  private long fullChecks;

  static MessageDigest sha256() {
    try {
      return MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("Every Java platform has SHA-256.", e);
    }
  }

  /** Adds the next rows of the block. */
  public void add(Rows rows) {
    tally.add(rows);
    for (int from = 0; from < rows.size; from += 256) {
      digest(rows, from, Math.min(rows.size, from + 256));
    }
    fields += rows.size;
  }

  private void digest(Rows rows, int from, int to) {
    int at = 0;
    for (int row = from; row < to; row++, at += ROW_BYTES) {
      long n = rows.n[row];
      buffer.putLong(at, n).putInt(at + 8, rows.h[row]);
      for (int k = 0; k < Rows.SUMS; k++) {
        buffer.putInt(at + 12 + 4 * k, rows.e[k][row]);
      }
      buffer.put(at + 36, (byte) Rows.chi2(n)).put(at + 37, (byte) Rows.chi3(n));
      buffer.put(at + 38, (byte) rows.omega[row]);
      fullChecks += rows.fullCheck[row] ? 1 : 0;
    }
    digest.update(buffer.array(), 0, at);
  }

  public Tally tally() {
    return tally;
  }

  /** Closes the account. */
  public Coverage close(Block block, long seriesChecks) {
    String hex = HexFormat.of().formatHex(digest.digest());
    return new Coverage(block, fields, fullChecks, seriesChecks, hex);
  }
}
