package io.github.chisum.spark;

import io.github.chisum.Frozen;
import io.github.chisum.Internal;
import io.github.chisum.arithmetic.Range;
import io.github.chisum.engine.Block;
import io.github.chisum.table.Layer;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.List;
import java.util.stream.Stream;

/**
 * Something wrong with a table, and its cure.
 *
 * @param finding what is wrong, and where
 * @param setAside the files to take out of the table
 * @param recompute the ranges to compute again
 */
@Internal
@Frozen
public record Fault(String finding, List<String> setAside, List<Range> recompute)
    implements Serializable {

  /** A fault in a block's rows, which puts all its layers in doubt. */
  static Fault inBlock(Block block, String finding) {
    return inBlock(Layer.FIELDS, block, finding);
  }

  /** A fault in one layer of a block, and in those that are made from it. */
  static Fault inBlock(Layer layer, Block block, String finding) {
    return new Fault(
        "Block " + block.range() + ": " + finding, files(layer, block), List.of(block.range()));
  }

  /** Later layers go first, and files before their tallies, so that a repair may stop anywhere. */
  static List<String> files(Layer from, Block block) {
    List<String> files = new ArrayList<>();
    for (Layer layer : EnumSet.range(from, Layer.GROUPS)) {
      files.addAll(0, List.of(layer.file(block.range()), layer.tally(block)));
    }
    return files;
  }

  static List<Fault> inOrder(List<Fault> first, List<Fault> second) {
    return Stream.concat(first.stream(), second.stream())
        .sorted(Comparator.comparing(fault -> fault.recompute.get(0)))
        .toList();
  }
}
