package io.github.chisum.spark.cluster;

import io.github.chisum.Internal;
import java.util.Timer;
import java.util.TimerTask;
import java.util.function.Consumer;
import org.apache.spark.SparkConf;
import org.apache.spark.scheduler.SparkListener;
import org.apache.spark.scheduler.SparkListenerTaskStart;

/** Tells the user once if no task has started half a minute after the first job was submitted. */
@Internal
public final class ExecutorWaitNotice extends SparkListener {
  private static final long DELAY_MILLIS = 30_000;

  private final Timer timer = new Timer("chisum-waiting", true);

  public ExecutorWaitNotice(SparkConf conf, Consumer<String> notes) {
    String line =
        "Waiting for executors: "
            + conf.get("spark.master")
            + " has granted none in half a minute. Each is to have "
            + conf.get("spark.executor.memory", "1g")
            + " of memory and spark.executor.cores="
            + conf.get("spark.executor.cores", "(the cluster's default)")
            + "; is there room for that?";
    timer.schedule(
        new TimerTask() {
          @Override
          public void run() {
            notes.accept(line);
          }
        },
        DELAY_MILLIS);
  }

  @Override
  public void onTaskStart(SparkListenerTaskStart event) {
    end();
  }

  public void end() {
    timer.cancel();
  }
}
