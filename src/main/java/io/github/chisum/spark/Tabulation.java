package io.github.chisum.spark;

import io.github.chisum.Internal;
import io.github.chisum.engine.Block;
import io.github.chisum.engine.CheckFailedException;
import io.github.chisum.stats.Summary;
import io.github.chisum.table.DamagedFileException;
import io.github.chisum.table.Lease;
import io.github.chisum.table.Table;
import java.io.IOException;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;

/** The main job: tasks compute and publish blocks, and Spark merges the tallies of all of them. */
@Internal
public final class Tabulation {
  /** Tallies are small, so one task merges many. */
  private static final int TALLIES_A_TASK = 64;

  private Tabulation() {}

  /**
   * Carries out a plan made under this lease, and brings the statistics up to date.
   *
   * @return the kernels that the tasks used; none if there was nothing to compute
   */
  public static Set<String> run(
      Cluster cluster, Table table, Lease lease, Plan plan, Progress progress) throws IOException {
    Set<String> kernels = new TreeSet<>();
    if (!plan.blocks().isEmpty()) {
      SharedTable shared = SharedTable.of(table, cluster);
      String run = lease.run();
      try {
        kernels.addAll(
            Tasks.run(
                cluster,
                Schedule.of(plan, cluster.localCores(), cluster.taskHeap()).tasks(),
                task -> task.whole().seconds(),
                progress,
                "Computing",
                tasks -> tasks.map(task -> shared.workspace(run).compute(task)).collect()));
      } finally {
        // A failed check is the news, whatever Spark has made of it.
        lease.workspace().requireNoFailure();
      }
    }
    List<Block> finished = table.inventory().finished();
    if (!kernels.isEmpty() || !table.statistics().cover(finished)) {
      lease.replaceStatistics(mergeTallies(cluster, table, finished));
    }
    return kernels;
  }

  private static Summary mergeTallies(Cluster cluster, Table table, List<Block> blocks) {
    SharedTable shared = SharedTable.of(table, cluster);
    return cluster
        .context()
        .parallelize(blocks, blocks.size() / TALLIES_A_TASK + 1)
        .mapPartitions(
            some -> {
              Table opened = shared.open();
              Summary summary = new Summary();
              try {
                while (some.hasNext()) {
                  summary.merge(opened.summary(some.next()));
                }
              } catch (DamagedFileException e) {
                throw new CheckFailedException(
                    e.getMessage() + " Mend it with " + opened.repairCommand());
              }
              return List.of(summary).iterator();
            })
        .treeReduce(Summary::merge);
  }
}
