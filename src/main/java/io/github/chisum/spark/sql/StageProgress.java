package io.github.chisum.spark.sql;

import io.github.chisum.Progress;
import org.apache.spark.scheduler.SparkListener;
import org.apache.spark.scheduler.SparkListenerStageSubmitted;
import org.apache.spark.scheduler.SparkListenerTaskEnd;

/**
 * Shows the progress of the longest stage so far, since a query's later stages are not known in
 * advance.
 */
final class StageProgress extends SparkListener {
  private final Progress progress;
  private int stage = -1;
  private int tasks;
  private double shown;

  StageProgress(Progress progress) {
    this.progress = progress;
  }

  @Override
  public void onStageSubmitted(SparkListenerStageSubmitted event) {
    if (event.stageInfo().numTasks() > tasks) {
      stage = event.stageInfo().stageId();
      tasks = event.stageInfo().numTasks();
      progress.advance(-shown);
      shown = 0;
    }
  }

  @Override
  public void onTaskEnd(SparkListenerTaskEnd event) {
    if (event.stageId() == stage && event.taskInfo().successful()) {
      shown += 1.0 / tasks;
      progress.advance(1.0 / tasks);
    }
  }
}
