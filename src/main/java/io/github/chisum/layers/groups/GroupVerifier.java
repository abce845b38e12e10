package io.github.chisum.layers.groups;

import io.github.chisum.engine.Block;
import io.github.chisum.engine.CheckFailedException;
import io.github.chisum.engine.Rows;
import io.github.chisum.table.BlockRecord;
import io.github.chisum.table.ExtraLayer;
import io.github.chisum.table.RowDigest;
import io.github.chisum.table.Table;
import java.io.IOException;

/** Checks each stored group of a block against its row, and finds some of them again. */
final class GroupVerifier implements ExtraLayer.Verifier {
  /** One group in so many is found again. */
  static final int SAMPLE_GAP = 499;

  private final Block block;
  private final GroupReader reader;
  private final GroupTally tally = new GroupTally();
  private final RowDigest digest = new RowDigest();

  GroupVerifier(Table table, Block block) throws IOException {
    this.block = block;
    reader = new GroupReader(table, block);
  }

  @Override
  public void check(Rows rows) throws IOException {
    Groups groups = reader.of(rows);
    groups.check(rows);
    for (int row = 0; row < rows.size; row += SAMPLE_GAP) {
      groups.recompute(rows, row);
    }
    tally.add(rows, groups);
    groups.addTo(digest, rows);
  }

  @Override
  public BlockRecord finish() throws IOException {
    if (reader.hasMore()) {
      throw new CheckFailedException("it has more groups than rows.");
    }
    return new BlockRecord(digest.finish(block), tally);
  }

  @Override
  public void close() throws IOException {
    reader.close();
  }
}
