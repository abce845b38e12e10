package io.github.chisum.spark;

import io.github.chisum.Frozen;
import io.github.chisum.Internal;
import io.github.chisum.engine.Block;
import io.github.chisum.engine.Stretch;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * A plan's blocks, dealt into tasks.
 *
 * @param seconds the estimated time until the last task ends; on a cluster, of all tasks together
 */
@Internal
@Frozen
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
                    lastEnd(tasks.stream().mapToDouble(task -> task.whole().seconds()), cores)))
        .min(Comparator.comparingDouble(Schedule::seconds))
        .orElseThrow();
  }

  /** Returns a bound on the heap of any one task. */
  public long heapBytes() {
    return tasks.stream().map(Stretch::whole).mapToLong(Block::heapBytes).max().orElse(0);
  }

  /**
   * Deals the tasks as {@link Tasks} has Spark do: the most expensive first, each to a free core.
   */
  static double lastEnd(DoubleStream tasks, int cores) {
    double[] costs = tasks.sorted().toArray();
    PriorityQueue<Double> ends = new PriorityQueue<>();
    for (int i = costs.length - 1; i >= 0; i--) {
      ends.add(costs[i] + (ends.size() < Math.max(1, cores) ? 0 : ends.remove()));
    }
    return ends.stream().max(Comparator.naturalOrder()).orElse(0.0);
  }
}
