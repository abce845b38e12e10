package io.github.chisum.table;

import io.github.chisum.Frozen;
import io.github.chisum.Internal;
import io.github.chisum.engine.rows.Block;
import io.github.chisum.engine.rows.Rows;
import io.github.chisum.stats.Coverage;
import io.github.chisum.layers.fields.Tally;
import io.github.chisum.table.codec.BlockDigest;
import io.github.chisum.table.codec.ColumnBatch;
import java.util.List;

/**
 * Counts, digests and tallies rows of {@code fields}, for programs written for version 1.0. A task
 * does this through {@link LayerOutput}.
 */
@Internal
@Frozen
public final class Ledger {
  private static final List<Field> FIELDS = List.of(Field.values());

  private final Tally tally = new Tally();
  private final BlockDigest digest = new BlockDigest();
  private final ColumnBatch batch = new ColumnBatch(Field.stored(FIELDS));
  private long fullChecks;

  /** Adds the next rows of the block. */
  public void add(Rows rows) {
    tally.add(rows);
    Field.copy(FIELDS, rows, batch);
    digest.add(batch);
    fullChecks += rows.fullChecks();
  }

  public Tally tally() {
    return tally;
  }

  /** Returns the counts and the digest, after the last row. */
  public Coverage close(Block block, long seriesChecks) {
    return digest.finish(block).withChecks(fullChecks, seriesChecks);
  }
}
