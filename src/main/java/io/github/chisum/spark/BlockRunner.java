package io.github.chisum.spark;

import io.github.chisum.engine.Block;
import io.github.chisum.engine.CheckFailedException;
import io.github.chisum.engine.CheckPolicy;
import io.github.chisum.engine.Kernels;
import io.github.chisum.spark.source.HeapReservation;
import io.github.chisum.spark.source.TaskCancellation;
import io.github.chisum.table.BlockTask;
import io.github.chisum.table.ExtraLayer;
import io.github.chisum.table.Lease;
import java.io.IOException;
import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Runs a {@link BlockTask} on an executor, for the run of the given name. */
record BlockRunner(SharedTable table, String run) implements Serializable {
  /** The kernel that a task used, or a failed check that it could not record in the table. */
  record Outcome(String kernel, @Nullable CheckFailedException failure) implements Serializable {}

  private interface Work {
    String call(BlockTask task) throws IOException;
  }

  Outcome computeFields(Block block, CheckPolicy policy, List<ExtraLayer> layers)
      throws IOException {

    long heap =
        block.heapBytes() + layers.stream().mapToLong(layer -> layer.cost(block).heapBytes()).sum();
    return attempt(heap, task -> task.computeFields(block, policy, layers));
  }

  Outcome computeLayer(LayerBlock work) throws IOException {
    return attempt(
        work.heapBytes(),
        task -> {
          task.computeLayer(work.layer(), work.block());
          return Kernels.create().name();
        });
  }

  private Outcome attempt(long heapBytes, Work work) throws IOException {
    try {
      return new Outcome(
          HeapReservation.holding(
              heapBytes,
              () -> work.call(new BlockTask(table.workspace(run), TaskCancellation::check))),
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
