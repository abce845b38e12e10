package io.github.chisum.spark.tabulate;

import io.github.chisum.Progress;
import io.github.chisum.arithmetic.Range;
import io.github.chisum.engine.checks.CheckPolicy;
import io.github.chisum.engine.rows.Block;
import io.github.chisum.spark.cluster.Cluster;
import io.github.chisum.spark.cluster.SharedTable;
import io.github.chisum.spark.cluster.Tasks;
import io.github.chisum.table.BlockWork;
import io.github.chisum.table.Layer;
import io.github.chisum.table.Table;
import io.github.chisum.table.write.Lease;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;

/**
 * The main job: tasks compute and publish blocks, and {@link RunFinisher} then checks the whole and
 * adds up their tallies.
 */
public final class Tabulation {
  private Tabulation() {}

  /**
   * Carries out a plan made under this lease. When it returns, every block is finished and checked,
   * and the statistics are up to date.
   *
   * @return the kernels that the tasks used; none if there was nothing to compute
   */
  public static Set<String> run(
      Cluster cluster, Table table, Lease lease, RunPlan run, Progress progress)
      throws IOException {
    table.requireNoFailure();
    Map<Layer, List<Range>> due = new LinkedHashMap<>();
    run.layers().forEach(layer -> due.put(layer, Block.ranges(run.blocksOf(layer))));
    lease.begin(due, run.layers(), run.newFields());
    Set<String> kernels = new TreeSet<>();
    try {
      if (!run.first().isEmpty() || !run.second().isEmpty()) {
        BlockRunner runner = new BlockRunner(SharedTable.of(table, cluster), lease.run());
        CheckPolicy policy = run.policy();
        for (Map.Entry<String, List<BlockWork>> job :
            List.of(
                Map.entry("Computing", run.first()), Map.entry("Adding layers", run.second()))) {
          kernels.addAll(
              BlockRunner.kernels(
                  lease,
                  Tasks.collect(
                      cluster,
                      job.getValue(),
                      work -> work.seconds(policy),
                      progress,
                      job.getKey(),
                      work -> runner.attempt(work, policy))));
        }
      }
      new RunFinisher(cluster, table, lease, progress).finish(run);
    } catch (Exception e) {
      // If a check has failed, report that and not Spark's wrapping of it. Spark throws checked
      // exceptions without declaring them.
      try {
        table.requireNoFailure();
      } catch (IOException unreadable) {
        e.addSuppressed(unreadable);
      }
      throw e;
    }
    // A speculative duplicate of a task may record a failure after the job has ended.
    table.requireNoFailure();
    return kernels;
  }
}
