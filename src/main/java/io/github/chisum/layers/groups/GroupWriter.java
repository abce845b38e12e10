package io.github.chisum.layers.groups;

import io.github.chisum.engine.Block;
import io.github.chisum.engine.Rows;
import io.github.chisum.table.BlockRecord;
import io.github.chisum.table.LayerWriter;
import io.github.chisum.table.RowDigest;
import java.io.IOException;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.jspecify.annotations.Nullable;

/** Finds, tallies and writes the groups of a block. */
final class GroupWriter implements LayerWriter {
  private final Block block;
  private final GroupFinder finder;
  private final GroupTally tally = new GroupTally();
  private final RowDigest digest = new RowDigest();
  private final @Nullable GroupEncoder encoder;

  GroupWriter(Block block, @Nullable FSDataOutputStream out) throws IOException {
    this.block = block;
    finder = new GroupFinder(block.range().to());
    encoder = out == null ? null : new GroupEncoder(out);
  }

  @Override
  public void add(Rows rows) throws IOException {
    Groups groups = finder.of(rows);
    groups.recompute(rows, rows.size / 2);
    tally.add(rows, groups);
    groups.addTo(digest, rows);
    if (encoder != null) {
      encoder.write(rows, groups);
    }
  }

  @Override
  public BlockRecord finish() throws IOException {
    if (encoder != null) {
      encoder.finish();
    }
    return new BlockRecord(digest.finish(block), tally);
  }
}
