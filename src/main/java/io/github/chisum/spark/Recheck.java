package io.github.chisum.spark;

import io.github.chisum.engine.Block;
import io.github.chisum.engine.BlockRows;
import io.github.chisum.engine.CheckFailedException;
import io.github.chisum.engine.Checksums;
import io.github.chisum.engine.Detail;
import io.github.chisum.engine.GroupLaw;
import io.github.chisum.engine.Rows;
import io.github.chisum.spark.source.TaskPulse;
import io.github.chisum.table.DamagedFileException;
import io.github.chisum.table.Layer;
import io.github.chisum.table.Ledger;
import io.github.chisum.table.RowReader;
import io.github.chisum.table.Table;
import java.io.IOException;
import java.io.Serializable;
import java.util.List;
import java.util.function.Consumer;

/**
 * A second look at every row of finished blocks: those up to a bound give their share of the
 * checksums, and the others get the group law. Rows that were not kept are computed again.
 */
record Recheck(List<Fault> faults, Checksums share) implements Serializable {
  static Recheck of(
      Cluster cluster, Table table, List<Block> blocks, long summedTo, Progress progress) {
    if (blocks.isEmpty()) {
      return new Recheck(List.of(), Checksums.none(summedTo));
    }
    SharedTable shared = SharedTable.of(table, cluster);
    boolean kept = table.keeps() == Table.Keeps.ROWS;
    return Tasks.run(
        cluster,
        blocks,
        Block::fields,
        progress,
        "Checking",
        all ->
            all.map(
                    block ->
                        TaskMemory.holding(
                            kept ? TaskMemory.READING : block.heapBytes(),
                            () -> of(shared.open(), block, summedTo)))
                .treeReduce(Recheck::plus));
  }

  /** A fault is returned and not thrown, so that Spark does not try again. */
  private static Recheck of(Table table, Block block, long summedTo) throws IOException {
    Checksums.Adder share = new Checksums.Adder(summedTo);
    try {
      if (table.keeps() == Table.Keeps.ROWS) {
        read(table, block, block.range().to() <= summedTo ? share::add : lawOfTwelfths());
      } else {
        recompute(table, block, share);
      }
      return new Recheck(List.of(), share.share());
    } catch (CheckFailedException | DamagedFileException e) {
      return new Recheck(
          List.of(Fault.inBlock(block, String.valueOf(e.getMessage()))), Checksums.none(summedTo));
    }
  }

  private static Consumer<Rows> lawOfTwelfths() {
    GroupLaw law = new GroupLaw();
    return rows -> law.check(rows, Detail.TWELFTHS);
  }

  private static void read(Table table, Block block, Consumer<Rows> check) throws IOException {
    try (RowReader reader = table.essentials(block)) {
      for (Rows rows = new Rows(); reader.next(rows); TaskPulse.check()) {
        check.accept(rows);
      }
    }
  }

  private static void recompute(Table table, Block block, Checksums.Adder share)
      throws IOException {
    BlockRows source = new BlockRows(block, Detail.TWELFTHS, TaskPulse::check);
    Ledger ledger = new Ledger();
    while (source.next()) {
      ledger.add(source.rows());
      share.add(source.rows());
    }
    if (!ledger
        .close(block, 0)
        .sha256()
        .equals(table.receipt(Layer.FIELDS, block).coverage().sha256())) {
      throw new CheckFailedException(
          "computed again, it has another digest than the one recorded.");
    }
  }

  private Recheck plus(Recheck other) {
    return new Recheck(Fault.inOrder(faults, other.faults), share.plus(other.share));
  }
}
