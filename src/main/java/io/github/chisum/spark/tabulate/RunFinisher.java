package io.github.chisum.spark.tabulate;

import io.github.chisum.CheckFailedException;
import io.github.chisum.Progress;
import io.github.chisum.engine.checks.CheckPolicy;
import io.github.chisum.engine.checks.Checksums;
import io.github.chisum.engine.rows.Block;
import io.github.chisum.spark.cluster.Cluster;
import io.github.chisum.spark.cluster.SharedTable;
import io.github.chisum.spark.verify.Audit;
import io.github.chisum.spark.verify.Auditor;
import io.github.chisum.spark.verify.Fault;
import io.github.chisum.stats.Totals;
import io.github.chisum.store.DamagedFileException;
import io.github.chisum.table.BlockRecord;
import io.github.chisum.table.CheckHistory;
import io.github.chisum.table.Inventory;
import io.github.chisum.table.Layer;
import io.github.chisum.table.Placement;
import io.github.chisum.table.Table;
import io.github.chisum.table.write.Lease;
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

/**
 * The end of a run: compares the table with the plan, makes the checks that are due, and writes the
 * statistics.
 */
record RunFinisher(Cluster cluster, Table table, Lease lease, Progress progress) {
  /**
   * Tallies are small, so one task merges this many. If a table has no more, the driver merges them
   * itself.
   */
  private static final int TALLIES_A_TASK = 64;

  private record Merged(Totals totals, Map<Block, CheckPolicy.Result> checks)
      implements Serializable {
    Merged plus(Merged other) {
      totals.plus(other.totals);
      checks.putAll(other.checks);
      return this;
    }
  }

  void finish(RunPlan run) throws IOException {
    List<Block> fields = finished(table.fields(), run.newFields());
    List<Block> due = table.checkHistory().due(fields, table.contents());
    if (!due.isEmpty() || !table.statistics().cover(fields)) {
      Merged merged = mergeTallies(table.fields(), fields);
      check(fields, due, merged.checks, run.policy());
      lease.replaceStatistics(table.fields(), fields, merged.totals);
    }
    for (Layer layer : run.layers()) {
      boolean withFields = layer.placement() == Placement.WITH_FIELDS;
      List<Block> blocks = finished(layer, withFields ? fields : run.blocksOf(layer));
      if (withFields && blocks.size() != fields.size()) {
        throw table.strayFiles();
      }
      if (!run.blocksOf(layer).isEmpty() || !table.statistics(layer).cover(blocks)) {
        lease.replaceStatistics(layer, blocks, mergeTallies(layer, blocks).totals);
      }
    }
  }

  /** Returns all the finished blocks of a layer, which must include the expected ones. */
  private List<Block> finished(Layer layer, List<Block> expected) throws IOException {
    Inventory inventory = table.inventory(layer);
    List<Block> missing = inventory.lacking(expected);
    if (!missing.isEmpty()) {
      throw new IOException(
          table.name()
              + " lacks the "
              + layer.name()
              + " of "
              + missing.get(0).range()
              + ", though every task has ended; the executors may not share that path with the"
              + " driver");
    }
    if (inventory.isDamaged()) {
      throw table.strayFiles();
    }
    return inventory.finished();
  }

  /** A block is read again only if its task did not make the check that the policy asks for. */
  private void check(
      List<Block> blocks,
      List<Block> due,
      Map<Block, CheckPolicy.Result> byTasks,
      CheckPolicy policy)
      throws IOException {
    Set<Block> unchecked = Set.copyOf(due);
    Checksums sums = policy.emptyShare();
    List<Block> reread = new ArrayList<>();
    for (Block block : blocks) {
      CheckPolicy.Result done = Objects.requireNonNull(byTasks.get(block));
      if (policy.usesChecksums(block) && done.share().to() == sums.to()) {
        sums = sums.plus(done.share());
      } else if (policy.usesChecksums(block) || (unchecked.contains(block) && !done.groupLaw())) {
        reread.add(block);
      }
    }
    Audit again = new Auditor(cluster, table, progress).recheck(reread, policy);
    Optional<String> failure = again.faults().stream().map(Fault::finding).findFirst();
    List<Block> prefix = blocks.stream().filter(policy::usesChecksums).toList();
    if (failure.isEmpty() && !prefix.isEmpty()) {
      failure =
          sums.plus(again.share())
              .failure(table.contents().detail())
              .map(finding -> "In " + Block.ranges(prefix).get(0) + ", " + finding + ".");
    }
    if (failure.isPresent()) {
      throw lease.workspace().recordFailure(new CheckFailedException(failure.get()), List.of());
    }
    lease.record(
        table
            .checkHistory()
            .with(CheckHistory.By.GROUP_LAW, Block.ranges(due))
            .with(CheckHistory.By.CHECKSUMS, Block.ranges(prefix)));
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
    Merged merged = new Merged(layer.emptyTotals(), new HashMap<>());
    try {
      while (blocks.hasNext()) {
        BlockRecord record = table.record(layer, blocks.next());
        merged.plus(
            new Merged(record.totals(), Map.of(record.coverage().block(), record.checks())));
      }
    } catch (DamagedFileException e) {
      throw table.withRepairAdvice(e);
    }
    return merged;
  }
}
