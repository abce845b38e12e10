package io.github.chisum.spark.cluster;

import java.util.Timer;
import java.util.TimerTask;
import java.util.function.Consumer;
import org.apache.spark.SparkConf;
import org.apache.spark.scheduler.SparkListener;
import org.apache.spark.scheduler.SparkListenerTaskStart;

/**
 * Tells the user, at growing intervals, while no task has started since the first job was
 * submitted.
 */
public final class ExecutorWaitNotice extends SparkListener {
  private static final long FIRST_MILLIS = 30_000;
  private static final long LONGEST_MILLIS = 600_000;

  private final Timer timer = new Timer("chisum-waiting", true);
  private final String causes;
  private final Consumer<String> notes;

  /** Takes the settings of a Spark that has started, which include the driver's host. */
  public ExecutorWaitNotice(SparkConf conf, Consumer<String> notes) {
    this(conf, notes, FIRST_MILLIS);
  }

  ExecutorWaitNotice(SparkConf conf, Consumer<String> notes, long firstMillis) {
    this.notes = notes;
    causes =
        "Either "
            + conf.get("spark.master")
            + " has no room for one with "
            + conf.get("spark.executor.memory", "1g")
            + " of memory and spark.executor.cores="
            + conf.get("spark.executor.cores", "(the cluster's default)")
            + ", or they start and cannot reach the driver at "
            + conf.get("spark.driver.host", "its host name")
            + ". In that case, set spark.driver.host to an address of this machine that the workers"
            + " can reach.";
    schedule(0, firstMillis);
  }

  private void schedule(long waited, long delay) {
    timer.schedule(
        new TimerTask() {
          @Override
          public void run() {
            long millis = waited + delay;
            notes.accept(
                "Waiting for executors: none has come in " + millis / 1000 + " seconds. " + causes);
            try {
              schedule(millis, Math.min(millis, LONGEST_MILLIS));
            } catch (IllegalStateException ended) {
              // A task has started meanwhile.
            }
          }
        },
        delay);
  }

  @Override
  public void onTaskStart(SparkListenerTaskStart event) {
    end();
  }

  public void end() {
    timer.cancel();
  }
}
