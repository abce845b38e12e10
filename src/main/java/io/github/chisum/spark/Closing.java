package io.github.chisum.spark;

import io.github.chisum.engine.Block;
import io.github.chisum.engine.CheckFailedException;
import io.github.chisum.engine.Checksums;
import io.github.chisum.stats.Totals;
import io.github.chisum.table.Checked;
import io.github.chisum.table.DamagedFileException;
import io.github.chisum.table.Inventory;
import io.github.chisum.table.Layer;
import io.github.chisum.table.Lease;
import io.github.chisum.table.Receipt;
import io.github.chisum.table.Seal;
import io.github.chisum.table.Table;
import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;

/** The end of a run: the table against the plan, the checks that are due, and the statistics. */
record Closing(Cluster cluster, Table table, Lease lease, Progress progress) {
  /** Tallies are small, so one task merges many, and the driver as many by itself. */
  private static final int TALLIES_A_TASK = 64;

  private record Merged(Totals totals, Map<Block, Seal> seals) implements Serializable {
    Merged plus(Merged other) {
      totals.plus(other.totals);
      seals.putAll(other.seals);
      return this;
    }
  }

  void run(Agenda agenda) throws IOException {
    List<Block> blocks = table.inventory().finished();
    List<Block> due = table.checked().due(blocks, table.keeps());
    for (Layer layer : agenda.layers()) {
      boolean rows = layer == Layer.FIELDS;
      Inventory inventory = table.inventory(layer);
      List<Block> missing = inventory.lacking(rows ? agenda.plan().blocks() : blocks);
      if (!missing.isEmpty()) {
        throw new IOException(
            table.name()
                + " lacks the "
                + layer
                + " of "
                + missing.get(0).range()
                + ", though every task has ended; the executors may not share that path with the"
                + " driver");
      }
      if (inventory.isDamaged() || inventory.finished().size() != blocks.size()) {
        throw Plan.damaged(table);
      }
      if (!(rows ? due : agenda.grouped()).isEmpty() || !table.statistics(layer).cover(blocks)) {
        Merged merged = mergeTallies(layer, blocks);
        if (rows) {
          check(blocks, due, merged.seals, agenda.summedTo());
        }
        lease.replaceStatistics(layer, merged.totals);
      }
    }
  }

  /** What a task has sealed is not read again. */
  private void check(List<Block> blocks, List<Block> due, Map<Block, Seal> seals, long summedTo)
      throws IOException {
    Set<Block> unchecked = Set.copyOf(due);
    Checksums sums = Checksums.none(summedTo);
    List<Block> reread = new ArrayList<>();
    for (Block block : blocks) {
      Seal seal = Objects.requireNonNull(seals.get(block));
      boolean summed = block.range().to() <= summedTo;
      if (summed && seal.share().to() == summedTo) {
        sums = sums.plus(seal.share());
      } else if (summed || (unchecked.contains(block) && !seal.groupLaw())) {
        reread.add(block);
      }
    }
    Recheck again = Recheck.of(cluster, table, reread, summedTo, progress);
    Optional<String> failure = again.faults().stream().map(Fault::finding).findFirst();
    List<Block> prefix = blocks.stream().filter(block -> block.range().to() <= summedTo).toList();
    if (failure.isEmpty() && !prefix.isEmpty()) {
      failure =
          sums.plus(again.share())
              .failure()
              .map(finding -> "In " + Block.ranges(prefix).get(0) + ", " + finding + ".");
    }
    if (failure.isPresent()) {
      throw lease.workspace().putOnRecord(new CheckFailedException(failure.get()), List.of());
    }
    lease.record(
        table
            .checked()
            .with(Checked.By.GROUP_LAW, Block.ranges(due))
            .with(Checked.By.CHECKSUMS, Block.ranges(prefix)));
  }

  private Merged mergeTallies(Layer layer, List<Block> blocks) throws IOException {
    if (blocks.size() <= TALLIES_A_TASK) {
      return merge(table, layer, blocks.iterator());
    }
    SharedTable shared = SharedTable.of(table, cluster);
    return cluster
        .context()
        .parallelize(blocks, blocks.size() / TALLIES_A_TASK + 1)
        .mapPartitions(some -> List.of(merge(shared.open(), layer, some)).iterator())
        .treeReduce(Merged::plus);
  }

  private static Merged merge(Table table, Layer layer, Iterator<Block> blocks) throws IOException {
    Merged merged = new Merged(layer.none(), new HashMap<>());
    try {
      while (blocks.hasNext()) {
        Receipt receipt = table.receipt(layer, blocks.next());
        merged.plus(
            new Merged(receipt.totals(), Map.of(receipt.coverage().block(), receipt.seal())));
      }
    } catch (DamagedFileException e) {
      throw e.mendable(table);
    }
    return merged;
  }
}
