package io.github.chisum.layers.groups;

import io.github.chisum.engine.Block;
import io.github.chisum.engine.CheckFailedException;
import io.github.chisum.engine.Rows;
import io.github.chisum.table.BlockRecord;
import io.github.chisum.table.ExtraLayer;
import io.github.chisum.table.RowDigest;
import io.github.chisum.table.Table;
import java.io.IOException;

/** Finds each stored group of a block again, starting from another prime form than the run did. */
final class GroupVerifier implements ExtraLayer.Verifier {
  private final GroupFinder finder;

  private final Block block;
  private final GroupReader reader;
  private final GroupTally tally = new GroupTally();
  private final RowDigest digest = new RowDigest();

  GroupVerifier(Table table, Block block) throws IOException {
    this.block = block;
    finder = new GroupFinder(block.range().to(), 1);
    reader = new GroupReader(table, block);
  }

  @Override
  public void check(Rows rows) throws IOException {
    Groups groups = reader.of(rows);
    groups.check(rows);
    groups.compare(rows, finder.of(rows));
    groups.recompute(rows, rows.size / 3);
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
