package io.github.chisum.spark;

import io.github.chisum.engine.Block;
import io.github.chisum.engine.CheckFailedException;
import io.github.chisum.engine.Stretch;
import io.github.chisum.spark.source.TaskPulse;
import io.github.chisum.table.BlockTask;
import io.github.chisum.table.Layer;
import io.github.chisum.table.Lease;
import java.io.IOException;
import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Runs a {@link BlockTask} on an executor. */
record Crew(SharedTable table, String run, List<Layer> layers, long summedTo)
    implements Serializable {
  /** A task's kernel, or a failed check that it could not put on record. */
  record Outcome(String kernel, @Nullable CheckFailedException failure) implements Serializable {}

  private interface Work {
    String call(BlockTask task) throws IOException;
  }

  Crew(SharedTable table, Lease lease, Agenda agenda) {
    this(table, lease.run(), agenda.layers(), agenda.summedTo());
  }

  Outcome compute(Stretch stretch) throws IOException {
    return TaskMemory.holding(
        stretch.whole().heapBytes(), () -> attempt(task -> task.compute(stretch)));
  }

  Outcome addGroups(Block block) throws IOException {
    return TaskMemory.holding(
        TaskMemory.READING,
        () ->
            attempt(
                task -> {
                  task.addGroups(block);
                  return "";
                }));
  }

  private Outcome attempt(Work work) throws IOException {
    try {
      return new Outcome(
          work.call(new BlockTask(table.workspace(run), layers, summedTo, TaskPulse::check)), null);
    } catch (CheckFailedException e) {
      if (e.getSuppressed().length == 0) {
        throw e;
      }
      // Spark would try again, and with nothing on record the second try might pass.
      return new Outcome("", new CheckFailedException(String.valueOf(e.getMessage())));
    }
  }

  /** On the driver: returns the kernels of tasks that all passed their checks. */
  static List<String> kernels(Lease lease, List<Outcome> outcomes) {
    for (Outcome outcome : outcomes) {
      if (outcome.failure != null) {
        throw lease.workspace().putOnRecord(outcome.failure, List.of());
      }
    }
    return outcomes.stream().map(Outcome::kernel).toList();
  }
}
