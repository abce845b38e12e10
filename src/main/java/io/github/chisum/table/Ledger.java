package io.github.chisum.table;

import io.github.chisum.Frozen;
import io.github.chisum.Internal;
import io.github.chisum.engine.Block;
import io.github.chisum.engine.Rows;
import io.github.chisum.stats.Coverage;
import io.github.chisum.stats.Tally;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;

/** Counts, digests and tallies the rows of one block of {@code fields}. */
@Internal
@Frozen
public final class Ledger {
  /** n in 8 bytes; h and the six sums in 4 each; χ(2), χ(3) and ω in one each; big-endian. */
  private static final int ROW_BYTES = 39;

  private static final VarHandle LONGS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.BIG_ENDIAN);

  private final Tally tally = new Tally();
  private final MessageDigest digest = sha256();
  private final byte[] buffer = new byte[256 * ROW_BYTES + 1];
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

  /** Five longs hold a row, and a byte more that the next row covers. */
  private void digest(Rows rows, int from, int to) {
    byte[] bytes = buffer;
    int[][] e = rows.e;
    int at = 0;
    for (int row = from; row < to; row++, at += ROW_BYTES) {
      long n = rows.n[row];
      int small =
          (Rows.chi2(n) << 24) | ((Rows.chi3(n) & 0xFF) << 16) | ((rows.omega[row] & 0xFF) << 8);
      LONGS.set(bytes, at, n);
      LONGS.set(bytes, at + 8, pair(rows.h[row], e[0][row]));
      LONGS.set(bytes, at + 16, pair(e[1][row], e[2][row]));
      LONGS.set(bytes, at + 24, pair(e[3][row], e[4][row]));
      LONGS.set(bytes, at + 32, pair(e[5][row], small));
      fullChecks += rows.fullCheck[row] ? 1 : 0;
    }
    digest.update(bytes, 0, at);
  }

  private static long pair(int first, int second) {
    return ((long) first << 32) | Integer.toUnsignedLong(second);
  }

  public Tally tally() {
    return tally;
  }

  /** Returns the counts and the digest, after the last row. */
  public Coverage close(Block block, long seriesChecks) {
    String hex = HexFormat.of().formatHex(digest.digest());
    return new Coverage(block, fields, fullChecks, seriesChecks, hex);
  }
}
