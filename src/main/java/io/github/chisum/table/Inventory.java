package io.github.chisum.table;

import io.github.chisum.arithmetic.Range;
import io.github.chisum.arithmetic.Ranges;
import io.github.chisum.engine.rows.Block;
import io.github.chisum.store.Store;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;

/**
 * What the folders of one layer hold. A block's tally is published first and its rows second, so a
 * block is finished when both are there.
 *
 * @param finished blocks with their tally and, if the table keeps rows, their rows; ascending
 * @param unfinished blocks with a tally alone: a run stopped between the two, or rows were removed
 * @param untallied ranges with rows and no tally, which no run leaves behind
 * @param strays other files that a reader of the folders would pick up
 */
public record Inventory(
    List<Block> finished, List<Block> unfinished, List<Range> untallied, List<String> strays) {

  static Inventory of(Store store, Contents contents, Layer layer) throws IOException {
    // Rows are listed first, so that those of a running job are never seen without their tally.
    Set<Range> rows = new TreeSet<>();
    List<String> strays = new ArrayList<>();
    for (String name : store.list(layer.name())) {
      Optional<Range> range = Layout.parseRows(name);
      if (range.isPresent() && contents.hasRows()) {
        rows.add(range.get());
      } else if (!Layout.isHidden(name)) {
        strays.add(layer.name() + "/" + name);
      }
    }
    List<Block> finished = new ArrayList<>();
    List<Block> unfinished = new ArrayList<>();
    for (String name : store.list(Layout.tallies(layer))) {
      Layout.parseTally(name)
          .ifPresent(
              block -> {
                boolean whole = rows.remove(block.range()) || !contents.hasRows();
                (whole ? finished : unfinished).add(block);
              });
    }
    return new Inventory(finished, unfinished, List.copyOf(rows), strays);
  }

  /** Returns those of some blocks that are not finished here. */
  public List<Block> lacking(List<Block> blocks) {
    Set<Block> held = Set.copyOf(finished);
    return blocks.stream().filter(block -> !held.contains(block)).toList();
  }

  /**
   * Returns the blocks that a run must make so that some ranges are whole. Unfinished blocks are
   * always made again as they were, since a task of the run that began them may yet publish their
   * rows.
   */
  public List<Block> toComplete(List<Range> ranges, Function<Range, List<Block>> grid) {
    List<Block> blocks = new ArrayList<>(unfinished);
    Ranges.minus(ranges, Block.ranges(tallied())).forEach(gap -> blocks.addAll(grid.apply(gap)));
    return blocks;
  }

  /** Returns every block that has a tally, ascending. */
  public List<Block> tallied() {
    List<Block> all = new ArrayList<>(finished);
    all.addAll(unfinished);
    all.sort(Comparator.comparing(Block::range));
    return all;
  }

  /** Returns the ranges that finished blocks cover without a gap, ascending. */
  public List<Range> covered() {
    return Block.ranges(finished);
  }

  /** Returns the blocks that share an N with another, ascending. */
  public List<Block> overlapping() {
    List<Block> all = tallied();
    List<Block> overlapping = new ArrayList<>();
    long reached = -1;
    for (int i = 0; i < all.size(); i++) {
      Range range = all.get(i).range();
      if (range.from() <= reached
          || (i + 1 < all.size() && range.overlaps(all.get(i + 1).range()))) {
        overlapping.add(all.get(i));
      }
      reached = Math.max(reached, range.to());
    }
    return overlapping;
  }

  /** Tells whether the folders hold something that no run, however it ended, leaves there. */
  public boolean isDamaged() {
    return !untallied.isEmpty() || !strays.isEmpty() || !overlapping().isEmpty();
  }
}
