package io.github.chisum.spark.merge;

import io.github.chisum.CheckFailedException;
import io.github.chisum.spark.cluster.HeapReservation;
import io.github.chisum.table.BlockWork;
import io.github.chisum.table.compare.Differences;
import java.io.IOException;
import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a task of a merge or a comparison found. A failed check is returned and not thrown, so that
 * Spark does not retry the task.
 */
record Attempt(Differences differences, @Nullable String failure) implements Serializable {
  /** The work of one task. */
  interface Work {
    Differences run() throws IOException;
  }

  static Attempt of(Work work) throws IOException {
    try {
      return new Attempt(HeapReservation.holding(2 * BlockWork.READING_BYTES, work::run), null);
    } catch (CheckFailedException e) {
      return new Attempt(Differences.NONE, e.getMessage());
    }
  }

  /** On the driver: throws the first failure, and otherwise adds up the differences. */
  static Differences total(List<Attempt> attempts) {
    Differences total = Differences.NONE;
    for (Attempt attempt : attempts) {
      if (attempt.failure != null) {
        throw new CheckFailedException(attempt.failure);
      }
      total = total.plus(attempt.differences);
    }
    return total;
  }
}
