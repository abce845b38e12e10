package io.github.chisum.spark.tabulate;

import io.github.chisum.CheckFailedException;
import io.github.chisum.engine.checks.CheckPolicy;
import io.github.chisum.spark.cluster.CurrentTask;
import io.github.chisum.spark.cluster.HeapReservation;
import io.github.chisum.spark.cluster.SharedTable;
import io.github.chisum.table.BlockWork;
import io.github.chisum.table.write.BlockTask;
import io.github.chisum.table.write.Lease;
import java.io.IOException;
import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Runs a {@link BlockTask} on an executor, for the run of the given name. */
record BlockRunner(SharedTable table, String run) implements Serializable {
  /** The kernel that a task used, or a failed check that it could not record in the table. */
  record Outcome(String kernel, @Nullable CheckFailedException failure) implements Serializable {}

  Outcome attempt(BlockWork work, CheckPolicy policy) throws IOException {
    try {
      return new Outcome(
          HeapReservation.holding(
              work.heapBytes(),
              () -> new BlockTask(table.workspace(run), CurrentTask.PROGRESS).run(work, policy)),
          null);
    } catch (CheckFailedException e) {
      if (e.getSuppressed().length == 0) {
        throw e;
      }
      // The failure is not on record. If it were thrown, Spark would retry the task, and the retry
      // might pass.
      return new Outcome("", new CheckFailedException(String.valueOf(e.getMessage())));
    }
  }

  /**
   * On the driver: throws the first failure that a task returned, and otherwise returns the
   * kernels.
   */
  static List<String> kernels(Lease lease, List<Outcome> outcomes) {
    for (Outcome outcome : outcomes) {
      if (outcome.failure != null) {
        throw lease.workspace().recordFailure(outcome.failure, List.of());
      }
    }
    return outcomes.stream().map(Outcome::kernel).toList();
  }
}
