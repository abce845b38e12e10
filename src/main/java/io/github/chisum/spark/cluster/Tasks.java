package io.github.chisum.spark.cluster;

import io.github.chisum.Progress;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.util.DoubleAccumulator;

/**
 * Runs a job with one task for each piece of work, and reports its progress. A piece's cost is its
 * estimated time in seconds.
 */
public final class Tasks {
  private Tasks() {}

  /** Returns what some work makes of each piece. With no piece, there is no job. */
  public static <T, R> List<R> collect(
      Cluster cluster,
      List<T> pieces,
      ToDoubleFunction<T> cost,
      Progress progress,
      String activity,
      org.apache.spark.api.java.function.Function<T, R> work) {
    return pieces.isEmpty()
        ? List.of()
        : run(cluster, pieces, cost, progress, activity, all -> all.map(work).collect());
  }

  /**
   * The most expensive pieces go first, so that the cheap ones fill the gaps and all end together.
   */
  public static <T, R> R run(
      Cluster cluster,
      List<T> pieces,
      ToDoubleFunction<T> cost,
      Progress progress,
      String activity,
      Function<JavaRDD<T>, R> job) {
    List<T> ordered = new ArrayList<>(pieces);
    ordered.sort(Comparator.comparingDouble(cost).reversed());
    double[] costs = ordered.stream().mapToDouble(cost).toArray();
    JavaSparkContext context = cluster.context();
    DoubleAccumulator shares = context.sc().doubleAccumulator();
    TaskProgress listener = new TaskProgress(costs, progress, shares.id());
    context.sc().addSparkListener(listener);
    progress.start(activity);
    try {
      return job.apply(
          context
              .parallelize(ordered, Math.max(1, ordered.size()))
              .map(
                  piece -> {
                    CurrentTask.reportTo(shares);
                    return piece;
                  }));
    } finally {

      context.sc().removeSparkListener(listener);
      progress.stop();
    }
  }

  /**
   * Returns when the last task ends, if each free core takes the most expensive one that is left.
   */
  public static double lastEnd(DoubleStream tasks, int cores) {
    double[] costs = tasks.sorted().toArray();
    PriorityQueue<Double> ends = new PriorityQueue<>();
    for (int i = costs.length - 1; i >= 0; i--) {
      ends.add(costs[i] + (ends.size() < Math.max(1, cores) ? 0 : ends.remove()));
    }
    return ends.stream().max(Comparator.naturalOrder()).orElse(0.0);
  }
}
