package io.github.chisum.table;

import io.github.chisum.engine.checks.CheckPolicy;
import io.github.chisum.engine.checks.Checksums;
import io.github.chisum.engine.rows.Block;
import io.github.chisum.engine.rows.Rows;
import io.github.chisum.layers.fields.Summary;
import io.github.chisum.layers.fields.Tally;
import io.github.chisum.stats.Coverage;
import io.github.chisum.store.Crc;
import io.github.chisum.table.codec.BlockDigest;
import io.github.chisum.table.codec.BlockWriter;
import io.github.chisum.table.codec.ColumnBatch;
import java.io.IOException;
import java.math.BigInteger;
import java.nio.file.Path;
import java.util.function.Consumer;
import org.apache.hadoop.conf.Configuration;

/** Rewrites a stored block with other values, in well-formed files. */
public final class Forger {
  private final Table table;
  private final Block block;
  private final Rows rows = new Rows();

  /** Reads the block that holds n, which must fit one batch, and changes the row of n. */
  public Forger(Path folder, long n, java.util.function.ObjIntConsumer<Rows> change)
      throws IOException {
    table = Table.open(folder.toString(), new Configuration());
    block =
        table.inventory().finished().stream()
            .filter(one -> one.range().contains(n))
            .findFirst()
            .orElseThrow();
    if (table.contents().hasRows()) {
      try (RowReader reader =
          new RowReader(table.store(), block, Field.upTo(table.contents().detail()))) {
        reader.next(rows);
      }
    }
    change.accept(rows, rows.indexFrom(n));
  }

  public Forger writeRows() throws IOException {
    write(table.fields(), this::fill);
    return this;
  }

  public Rows rows() {
    return rows;
  }

  /** Replaces the block's file of a layer, with a batch whose columns after n are set by fill. */
  public void write(Layer layer, Consumer<ColumnBatch> fill) throws IOException {
    ColumnBatch batch = new ColumnBatch(layer.columns());
    batch.startOn(rows);
    fill.accept(batch);
    table
        .store()
        .write(
            Layout.rows(layer, block.range()),
            out -> {
              BlockWriter writer = new BlockWriter(out, layer.columns(), block.method());
              writer.add(batch);
              writer.finish();
            });
    String file = Layout.rows(layer, block.range());
    CrcRecord record = CrcRecord.ofRows(table.store(), layer);
    record.remove(file);
    record.add(file, Crc.of(table.store(), file));
  }

  /** Adds 1 to the share of a checksum in the block's tally. */
  public void spoilShare() throws IOException {
    BlockRecord right = table.record(Layers.FIELDS, block);
    Checksums share =
        right.checks().share().plus(new Checksums(0, BigInteger.ONE, BigInteger.ZERO));
    writeRecord(
        new BlockRecord(right.coverage(), right.totals(), new CheckPolicy.Result(false, share)));
  }

  private void writeRecord(BlockRecord record) throws IOException {
    table.store().write(Layout.tally(Layers.FIELDS, block), out -> out.write(record.toBytes()));
  }

  /** Makes the digest and the tally fit the changed rows, as a faulty engine would have. */
  public void writeTally() throws IOException {
    Tally tally = new Tally();
    tally.add(rows, table.contents().detail());
    ColumnBatch batch = new ColumnBatch(table.fields().columns());
    fill(batch);
    BlockDigest digest = new BlockDigest();
    digest.add(batch);
    Coverage coverage = digest.finish(block).withChecks(rows.fullChecks(), 0);
    writeRecord(new BlockRecord(coverage, new Summary(coverage, tally)));
  }

  private void fill(ColumnBatch batch) {
    Field.copy(Field.upTo(table.contents().detail()), rows, batch);
  }
}
