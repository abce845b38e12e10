package io.github.chisum.spark.cluster;

import io.github.chisum.Progress;
import org.apache.spark.TaskContext;
import org.apache.spark.TaskKilledException;
import org.apache.spark.util.DoubleAccumulator;
import org.apache.spark.util.TaskCompletionListener;

/** The task of this thread. Spark only marks a task that it kills, so a long loop must check. */
public final class CurrentTask {
  private static final ThreadLocal<DoubleAccumulator> SHARES = new ThreadLocal<>();

  /** Stops the work of a task that has been killed, and tells the driver how far it has come. */
  public static final Progress PROGRESS =
      share -> {
        check();
        DoubleAccumulator shares = share > 0 ? SHARES.get() : null;
        if (shares != null) {
          shares.add(share);
        }
      };

  private CurrentTask() {}

  /** Throws if this thread's task has been killed. */
  public static void check() {
    TaskContext task = TaskContext.get();
    if (task != null && task.isInterrupted()) {
      throw new TaskKilledException("Spark has killed this task");
    }
  }

  /** Has the shares of this task's work added to an accumulator, until the task ends. */
  static void reportTo(DoubleAccumulator shares) {
    SHARES.set(shares);
    TaskContext.get().addTaskCompletionListener((TaskCompletionListener) task -> SHARES.remove());
  }
}
