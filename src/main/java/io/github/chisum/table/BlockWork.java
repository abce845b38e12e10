package io.github.chisum.table;

import io.github.chisum.engine.checks.CheckPolicy;
import io.github.chisum.engine.methods.Algorithms;
import io.github.chisum.engine.rows.Block;
import io.github.chisum.engine.rows.RowRequest;
import java.io.Serializable;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The work of one task: the rows of a block, where they come from, and the layers to make of them.
 */
public record BlockWork(RowRequest rows, Source source, List<Layer> layers)
    implements Serializable {
  /** Where the rows come from. */
  public enum Source {
    /**
     * They are computed for the layer {@code fields}, whose writer checks them as the policy says.
     */
    NEW,
    /** They are computed, and checked by the group law. */
    COMPUTED,
    /** They are read from the layer {@code fields}. */
    STORED
  }

  /** The heap that any one task may take. */
  public static final long MOST_BYTES = 320L << 20;

  /** Bounds the heap that reading a block takes. */
  public static final long READING_BYTES = 128L << 20;

  /** Returns the work for some layers of a block. The first layer decides the source. */
  public static BlockWork of(Contents contents, Block block, List<Layer> layers) {
    Source source = layers.get(0).placement().source();
    RowRequest rows = contents.rowsOf(block);
    return new BlockWork(
        source == Source.COMPUTED ? rows.with(layers.get(0).detail(block)) : rows, source, layers);
  }

  /** Returns this work with one more layer, if a task can hold that. */
  public Optional<BlockWork> with(Layer layer) {
    return Optional.of(
            new BlockWork(rows, source, Stream.concat(layers.stream(), Stream.of(layer)).toList()))
        .filter(work -> work.heapBytes() <= MOST_BYTES);
  }

  public Block block() {
    return rows.block();
  }

  /** Returns the estimated time on one core. */
  public double seconds(CheckPolicy policy) {
    return secondsOfRows(policy)
        + layers.stream().mapToDouble(layer -> layer.cost(rows).seconds()).sum();
  }

  /** Returns the part of that time which computes or reads the rows. */
  public double secondsOfRows(CheckPolicy policy) {
    return switch (source) {
      case NEW -> Algorithms.seconds(rows) + policy.seconds(rows);
      case COMPUTED -> Algorithms.seconds(rows) + rows.lawSeconds();
      case STORED -> rows.readSeconds();
    };
  }

  /** Returns a bound on the task's heap. */
  public long heapBytes() {
    return (source == Source.STORED ? READING_BYTES : Algorithms.heapBytes(rows))
        + layers.stream().mapToLong(layer -> layer.cost(rows).heapBytes()).sum();
  }
}
