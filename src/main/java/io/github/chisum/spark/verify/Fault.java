package io.github.chisum.spark.verify;

import io.github.chisum.arithmetic.Range;
import io.github.chisum.engine.rows.Block;
import io.github.chisum.table.Layer;
import io.github.chisum.table.Layout;
import io.github.chisum.table.Placement;
import java.io.Serializable;
import java.util.List;
import java.util.stream.Stream;

/**
 * Something wrong with a table, and how to repair it.
 *
 * @param finding what is wrong, and where
 * @param setAside the files to take out of the table
 * @param recompute the ranges to compute again
 */
public record Fault(String finding, List<String> setAside, List<Range> recompute)
    implements Serializable {

  /** A fault in a block of a layer. The other layers are those of the table. */
  public static Fault inBlock(Layer layer, Block block, List<Layer> others, String finding) {
    return new Fault(
        "Block "
            + block.range()
            + (layer.placement() == Placement.OWN_BLOCKS ? " of " + layer.name() : "")
            + ": "
            + finding,
        files(layer, block, others),
        List.of(block.range()));
  }

  /**
   * Returns the files of a block, and for {@code fields} also those of the layers that were made
   * from it. Those come first, and each file before its tally, so that a repair that stops halfway
   * leaves only what a run can complete.
   */
  public static List<String> files(Layer layer, Block block, List<Layer> others) {
    Stream<? extends Layer> derived =
        others.stream()
            .filter(
                other ->
                    layer.placement() == Placement.BASE
                        && other.placement() == Placement.WITH_FIELDS);
    return Stream.concat(derived, Stream.of(layer))
        .flatMap(one -> Stream.of(Layout.rows(one, block.range()), Layout.tally(one, block)))
        .toList();
  }
}
