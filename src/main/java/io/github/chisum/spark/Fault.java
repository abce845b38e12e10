package io.github.chisum.spark;

import io.github.chisum.Internal;
import io.github.chisum.arithmetic.Range;
import io.github.chisum.engine.Block;
import io.github.chisum.table.Layout;
import java.io.Serializable;
import java.util.List;

/**
 * Something wrong with a table, and its cure.
 *
 * @param finding what is wrong, and where
 * @param setAside the files to take out of the table
 * @param recompute the ranges to compute again
 */
@Internal
public record Fault(String finding, List<String> setAside, List<Range> recompute)
    implements Serializable {

  static Fault inBlock(Block block, String finding) {
    return new Fault(
        "Block " + block.range() + ": " + finding,
        List.of(Layout.rows(block.range()), Layout.tally(block)),
        List.of(block.range()));
  }
}
