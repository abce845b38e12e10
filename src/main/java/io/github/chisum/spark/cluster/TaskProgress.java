package io.github.chisum.spark.cluster;

import io.github.chisum.Progress;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.spark.scheduler.AccumulableInfo;
import org.apache.spark.scheduler.SparkListener;
import org.apache.spark.scheduler.SparkListenerExecutorMetricsUpdate;
import org.apache.spark.scheduler.SparkListenerStageSubmitted;
import org.apache.spark.scheduler.SparkListenerTaskEnd;
import org.apache.spark.scheduler.SparkListenerTaskStart;

/**
 * Reports the progress of a job with one task for each piece of work. A piece counts with its
 * estimated time. A running task adds the share that it has done to an accumulator, which its
 * executor sends with each heartbeat.
 */
final class TaskProgress extends SparkListener {
  private final double[] seconds;
  private final double total;
  private final Progress progress;
  private final long accumulator;

  /** By piece, the share of it that has been reported. */
  private final double[] reported;

  /** The piece of each running task. */
  private final Map<Long, Integer> running = new HashMap<>();

  private int stage = -1;

  TaskProgress(double[] seconds, Progress progress, long accumulator) {
    this.seconds = seconds;
    this.progress = progress;
    this.accumulator = accumulator;
    total = Arrays.stream(seconds).sum();
    reported = new double[seconds.length];
  }

  @Override
  public void onStageSubmitted(SparkListenerStageSubmitted event) {
    // Late events of the job before, and the stages that merge results, are not counted.
    if (stage < 0) {
      stage = event.stageInfo().stageId();
    }
  }

  @Override
  public void onTaskStart(SparkListenerTaskStart event) {
    if (event.stageId() == stage) {
      running.put(event.taskInfo().taskId(), event.taskInfo().partitionId());
    }
  }

  @Override
  public void onTaskEnd(SparkListenerTaskEnd event) {
    Integer piece = running.remove(event.taskInfo().taskId());
    if (piece != null && event.taskInfo().successful()) {
      report(piece, 1);
    }
  }

  @Override
  public void onExecutorMetricsUpdate(SparkListenerExecutorMetricsUpdate event) {
    // The method accumUpdates() has another type in Scala 2.12, which Spark 3.5 may use.
    for (Object entry : list(event.productElement(1))) {
      scala.Tuple4<?, ?, ?, ?> task = (scala.Tuple4<?, ?, ?, ?>) entry;
      Integer piece = running.get((Long) task._1());
      for (Object one : list(task._4())) {
        if (piece != null
            && one instanceof AccumulableInfo update
            && update.id() == accumulator
            && update.update().isDefined()) {
          report(piece, Math.min(1, (Double) update.update().get()));
        }
      }
    }
  }

  private static List<Object> list(Object sequence) {
    List<Object> list = new ArrayList<>();
    for (var items = ((scala.collection.Iterable<?>) sequence).iterator(); items.hasNext(); ) {
      list.add(items.next());
    }
    return list;
  }

  /** A second attempt at a piece adds nothing until it has passed the first. */
  private void report(int piece, double share) {
    if (share > reported[piece]) {
      progress.advance((share - reported[piece]) * seconds[piece] / total);
      reported[piece] = share;
    }
  }
}
