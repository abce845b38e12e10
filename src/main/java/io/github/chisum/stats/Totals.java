package io.github.chisum.stats;

import java.io.DataOutput;
import java.io.IOException;
import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The share of some blocks in the statistics of their layer. For {@code fields} it is a {@link
 * Summary}.
 */
public interface Totals extends Serializable {

  /** Adds other blocks of the same layer to these, and returns these. */
  Totals plus(Totals other);

  /** Returns the rows of one of the layer's statistics, in a fixed order. */
  List<List<@Nullable Object>> rowsOf(Statistic statistic);

  /** Writes the totals of one block. The order is part of the table's format. */
  void write(DataOutput out) throws IOException;
}
