package io.github.chisum.table;

import io.github.chisum.Internal;
import io.github.chisum.engine.Block;
import io.github.chisum.engine.Groups;
import io.github.chisum.engine.Rows;
import io.github.chisum.stats.Coverage;
import io.github.chisum.stats.GroupTally;
import io.github.chisum.stats.Totals;
import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.util.HexFormat;

/** Keeps account of a block's groups as they pass: their number, their digest and their tally. */
@Internal
public final class GroupLedger {
  private final GroupTally tally = new GroupTally();
  private final MessageDigest digest = Ledger.sha256();
  private final ByteBuffer buffer = ByteBuffer.allocate(1 << 13);
  private long fields;

  /** The digest takes n in 8 bytes, the number of factors in one, and each factor in 4. */
  public void add(Rows rows, Groups groups) {
    tally.add(rows, groups);
    for (int row = 0; row < rows.size; row++) {
      buffer.putLong(rows.n[row]).put((byte) groups.rank(row));
      for (int i = 0; i < groups.rank(row); i++) {
        buffer.putInt(groups.factor(row, i));
      }
      if (row == rows.size - 1 || buffer.remaining() < 9 + 4 * Groups.MOST) {
        digest.update(buffer.flip());
        buffer.clear();
      }
    }
    fields += rows.size;
  }

  /** Closes the account. */
  public Totals close(Block block) {
    return tally.covering(
        new Coverage(block, fields, 0, 0, HexFormat.of().formatHex(digest.digest())));
  }
}
