package io.github.chisum.spark;

import io.github.chisum.Frozen;
import io.github.chisum.Internal;
import io.github.chisum.engine.rows.Block;
import io.github.chisum.engine.Stretch;
import io.github.chisum.spark.cluster.Tasks;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A plan's blocks, grouped into tasks.
 *
 * @param seconds the estimated time until the last task ends; on a cluster, of all tasks together
 * @deprecated Kept for programs written for version 1.0. A {@link RunPlan} has a task for each
 *     block.
 */
@Deprecated
@Internal
@Frozen
@SuppressWarnings("deprecation")
public record Schedule(List<Stretch> tasks, double seconds) {
  /** More would save little, and a task that is lost would cost hours. */
  private static final int MOST_BLOCKS = 8;

  /**
   * Returns the quickest schedule. Longer stretches save work, but may leave a core idle.
   *
   * @param cores of local mode, or 0 on a cluster
   */
  public static Schedule of(Plan plan, int cores, long taskHeap) {
    return IntStream.rangeClosed(1, MOST_BLOCKS)
        .mapToObj(most -> Stretch.join(plan.blocks(), most, taskHeap))
        .map(
            tasks ->
                new Schedule(
                    tasks,
                    Tasks.lastEnd(
                        tasks.stream().mapToDouble(task -> task.whole().seconds()), cores)))
        .min(Comparator.comparingDouble(Schedule::seconds))
        .orElseThrow();
  }

  /** Returns a bound on the heap of any one task. */
  public long heapBytes() {
    return tasks.stream().map(Stretch::whole).mapToLong(Block::heapBytes).max().orElse(0);
  }
}
