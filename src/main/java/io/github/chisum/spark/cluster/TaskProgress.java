package io.github.chisum.spark.cluster;

import io.github.chisum.spark.Progress;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.LongSupplier;
import org.apache.spark.scheduler.SparkListener;
import org.apache.spark.scheduler.SparkListenerStageSubmitted;
import org.apache.spark.scheduler.SparkListenerTaskEnd;
import org.apache.spark.scheduler.SparkListenerTaskStart;

/**
 * Reports the progress of a job with one task for each piece of work. A task that has ended counts
 * with its estimated time. Spark does not say how far a running task has come, so that is judged by
 * the time that it has taken.
 */
final class TaskProgress extends SparkListener {
  private final double[] seconds;
  private final double total;
  private final Progress progress;
  private final LongSupplier nanos;

  /** By piece, the share of it that has been reported. */
  private final double[] reported;

  /** When each running piece started. */
  private final Map<Integer, Long> running = new HashMap<>();

  private int stage = -1;

  TaskProgress(double[] seconds, Progress progress, LongSupplier nanos) {
    this.seconds = seconds;
    this.progress = progress;
    this.nanos = nanos;
    total = Arrays.stream(seconds).sum();
    reported = new double[seconds.length];
  }

  @Override
  public synchronized void onStageSubmitted(SparkListenerStageSubmitted event) {
    // Late events of the job before, and the stages that merge results, are not counted.
    if (stage < 0) {
      stage = event.stageInfo().stageId();
    }
  }

  @Override
  public synchronized void onTaskStart(SparkListenerTaskStart event) {
    if (event.stageId() == stage) {
      started(event.taskInfo().partitionId());
    }
  }

  @Override
  public synchronized void onTaskEnd(SparkListenerTaskEnd event) {
    if (event.stageId() == stage && event.taskInfo().successful()) {
      running.remove(event.taskInfo().partitionId());
      report(event.taskInfo().partitionId(), 1);
    }
  }

  synchronized void started(int piece) {
    running.putIfAbsent(piece, nanos.getAsLong());
  }

  /**
   * Reports the running tasks. One that outlasts its estimate comes ever nearer to its whole share.
   */
  synchronized void update() {
    running.forEach(
        (piece, start) -> {
          double share = (double) (nanos.getAsLong() - start) / 1e9 / seconds[piece];
          report(piece, share < 0.8 ? share : 1 - 0.16 / share);
        });
  }

  private void report(int piece, double share) {
    if (share > reported[piece]) {
      progress.advance((share - reported[piece]) * seconds[piece] / total);
      reported[piece] = share;
    }
  }
}
