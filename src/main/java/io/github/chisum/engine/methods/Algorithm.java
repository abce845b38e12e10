package io.github.chisum.engine.methods;

import io.github.chisum.Progress;
import io.github.chisum.arithmetic.Companion;
import io.github.chisum.engine.rows.Method;
import io.github.chisum.engine.rows.RowRequest;
import java.util.List;
import java.util.Optional;

/** All that the rest of chisum needs to know about one {@link Method}. */
public interface Algorithm {
  /** Starts the work on a block. The engine polls the progress often, which throws to stop it. */
  Engine start(RowRequest request, Progress progress);

  /** Returns its way to the class numbers of companions, unless it computes the sums themselves. */
  default Optional<ByClassNumbers> byClassNumbers() {
    return Optional.empty();
  }

  /** The part of a method that finds class numbers. */
  interface ByClassNumbers {
    ClassNumbers start(RowRequest request, List<Companion> companions, Progress progress);

    /** Returns the estimated time on one core for one companion of every row. */
    double seconds(RowRequest request, Companion companion);

    /** Returns a bound on the heap that one companion takes. */
    long heapBytesOfOne(RowRequest request);
  }

  /**
   * Returns the estimated time on one core, without the group law. It is fitted to {@code
   * jobs/benchmark blocks}, and may be fitted again.
   */
  default double seconds(RowRequest request) {
    return gridSeconds(request);
  }

  /**
   * Returns the nominal time by which {@link Grid} chooses a method and cuts its blocks. Its
   * constants must never change, or the cuts would move.
   */
  double gridSeconds(RowRequest request);

  /**
   * Returns the width below which the grid does not halve a block, given the width that the limit
   * on the number of blocks asks for.
   */
  default long leastWidth(long forFewBlocks) {
    return 0;
  }

  /** Returns the greatest width of a block. */
  default long greatestWidth() {
    return Long.MAX_VALUE;
  }

  /** Returns a bound on the heap that the engine takes, beyond the buffers that every task has. */
  long heapBytes(RowRequest request);

  /** Returns how many rows of a block the series computes again. */
  int seriesSamples(RowRequest request);

  /** Returns the number of rows among which one is chosen for the full formula. */
  default int directCandidates(RowRequest request) {
    return seriesSamples(request);
  }

  /** Returns the first version of the table's format that knows this method. */
  default int format() {
    return 1;
  }
}
