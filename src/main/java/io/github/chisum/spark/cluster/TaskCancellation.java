package io.github.chisum.spark.cluster;

import io.github.chisum.Internal;
import org.apache.spark.TaskContext;
import org.apache.spark.TaskKilledException;

/** Spark only marks a task that it kills, so a long loop must check for that itself. */
@Internal
public final class TaskCancellation {
  private TaskCancellation() {}

  /** Throws if this thread's task has been killed. */
  public static void check() {
    TaskContext task = TaskContext.get();
    if (task != null && task.isInterrupted()) {
      throw new TaskKilledException("Spark has killed this task");
    }
  }
}
