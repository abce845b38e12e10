package io.github.chisum.stats;

import io.github.chisum.Internal;
import java.io.DataOutput;
import java.io.IOException;
import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What some blocks of one layer add up to. */
@Internal
public interface Totals extends Serializable {
  /** Returns the blocks, ascending. */
  List<Coverage> blocks();

  /** Adds other blocks of the same layer to these, and returns these. */
  Totals plus(Totals other);

  /** Returns the rows of one of the layer's statistics, in a fixed order. */
  List<List<@Nullable Object>> rowsOf(Sheet sheet);

  /** Writes all but the blocks. The order is part of format 1. */
  void write(DataOutput out) throws IOException;
}
