package io.github.chisum.table;

import io.github.chisum.engine.Block;
import io.github.chisum.engine.BlockRows;
import io.github.chisum.engine.CheckFailedException;
import io.github.chisum.engine.Checksums;
import io.github.chisum.engine.Fundamentals;
import io.github.chisum.engine.GroupFinder;
import io.github.chisum.engine.Groups;
import io.github.chisum.engine.Rows;
import io.github.chisum.stats.Summary;
import java.io.IOException;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.jspecify.annotations.Nullable;

/** One layer of a block while a task makes it. */
interface Draft {
  void add(Rows rows) throws IOException;

  /** Completes the layer's file, if it has one, and returns what is to be recorded. */
  Receipt finish() throws IOException;

  /** The rows themselves, with their share of the checksums if they lie up to summedTo. */
  final class OfFields implements Draft {
    private final Block block;
    private final BlockRows source;
    private final Ledger ledger = new Ledger();
    private final @Nullable RowWriter writer;
    private final Checksums.@Nullable Adder share;

    OfFields(Block block, BlockRows source, long summedTo, @Nullable FSDataOutputStream out)
        throws IOException {
      this.block = block;
      this.source = source;
      writer = out == null ? null : new RowWriter(out, block.method());
      share = block.range().to() <= summedTo ? new Checksums.Adder(summedTo) : null;
    }

    @Override
    public void add(Rows rows) throws IOException {
      ledger.add(rows);
      if (share != null) {
        share.add(rows);
      }
      if (writer != null) {
        writer.write(rows);
      }
    }

    @Override
    public Receipt finish() throws IOException {
      if (writer != null) {
        writer.finish();
      }
      Summary summary = new Summary(ledger.close(block, source.seriesChecks()), ledger.tally());
      long fields = summary.blocks().get(0).fields();
      if (fields != Fundamentals.count(block.range())) {
        throw new CheckFailedException(
            block.range() + " has " + fields + " rows, which is not its number of fields.");
      }
      return new Receipt(summary, share == null ? Seal.GROUP_LAW : new Seal(false, share.share()));
    }
  }

  /** The class groups of the rows. */
  final class OfGroups implements Draft {
    private final Block block;
    private final GroupFinder finder;
    private final GroupLedger ledger = new GroupLedger();
    private final @Nullable GroupWriter writer;

    OfGroups(Block block, @Nullable FSDataOutputStream out) throws IOException {
      this.block = block;
      finder = new GroupFinder(block.range().to());
      writer = out == null ? null : new GroupWriter(out);
    }

    @Override
    public void add(Rows rows) throws IOException {
      Groups groups = finder.of(rows);
      groups.recompute(rows, rows.size / 2);
      ledger.add(rows, groups);
      if (writer != null) {
        writer.write(rows, groups);
      }
    }

    @Override
    public Receipt finish() throws IOException {
      if (writer != null) {
        writer.finish();
      }
      return new Receipt(ledger.close(block), Seal.NONE);
    }
  }
}
