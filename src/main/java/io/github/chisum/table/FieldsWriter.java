package io.github.chisum.table;

import io.github.chisum.engine.Block;
import io.github.chisum.engine.BlockRows;
import io.github.chisum.engine.CheckPolicy;
import io.github.chisum.engine.Rows;
import io.github.chisum.stats.Coverage;
import io.github.chisum.stats.Summary;
import java.io.IOException;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.jspecify.annotations.Nullable;

/**
 * The writer of {@code fields} itself, which also gives every row the check that the policy asks
 * for.
 */
final class FieldsWriter implements LayerWriter {
  private final Block block;
  private final BlockRows source;
  private final CheckPolicy.RowChecks checks;
  private final Ledger ledger = new Ledger();
  private final @Nullable RowWriter writer;

  FieldsWriter(Block block, BlockRows source, CheckPolicy policy, @Nullable FSDataOutputStream out)
      throws IOException {
    this.block = block;
    this.source = source;
    checks = policy.start(block);
    writer = out == null ? null : new RowWriter(out, block.method());
  }

  @Override
  public void add(Rows rows) throws IOException {
    checks.add(rows);
    ledger.add(rows);
    if (writer != null) {
      writer.write(rows);
    }
  }

  @Override
  public BlockRecord finish() throws IOException {
    if (writer != null) {
      writer.finish();
    }
    Coverage coverage = ledger.close(block, source.seriesChecks());
    return new BlockRecord(coverage, new Summary(coverage, ledger.tally()), checks.result());
  }
}
