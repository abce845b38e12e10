package io.github.chisum.table;

import io.github.chisum.arithmetic.Range;
import io.github.chisum.arithmetic.Ranges;
import io.github.chisum.engine.rows.Block;
import java.util.List;
import java.util.function.Function;

/** Where a layer has its blocks, and so which of them are missing. */
public enum Placement {
  /** The layer {@code fields} itself, which has every range that a run has made. */
  BASE,
  /** It has exactly the blocks of {@code fields}, and every run keeps it up. */
  WITH_FIELDS,
  /** It has blocks of its own, for the ranges that were asked for. */
  OWN_BLOCKS;

  /** Returns the blocks that a layer's statistics must cover. */
  public List<Block> expectedBlocks(Inventory own, Inventory fields) {
    return (this == WITH_FIELDS ? fields : own).finished();
  }

  /**
   * Returns the blocks that a run must make beside its new blocks of {@code fields}, if it is asked
   * for these ranges.
   */
  public List<Block> missingBlocks(
      Inventory own, Inventory fields, List<Range> asked, Function<Range, List<Block>> grid) {
    return this == WITH_FIELDS ? own.lacking(fields.finished()) : own.toComplete(asked, grid);
  }

  /** Returns the ranges that a layer should have, given those that the fields should have. */
  List<Range> dueRanges(Inventory own, List<Range> ofFields, List<Range> recorded) {
    List<Range> begun = Block.ranges(own.tallied());
    // Version 1.2 recorded nothing until a layer's first run had ended.
    boolean everywhere = this != OWN_BLOCKS || (recorded.isEmpty() && begun.isEmpty());
    return Ranges.union(begun, everywhere ? ofFields : Ranges.intersection(recorded, ofFields));
  }

  /**
   * Tells whether a block can be checked against the given blocks of {@code fields}, which overlap
   * it.
   */
  public boolean fits(Block block, List<Block> fields) {
    return this == OWN_BLOCKS
        ? block.range().minus(Block.ranges(fields)).isEmpty()
        : fields.equals(List.of(block));
  }

  /** Returns where a task gets its fields, if this layer is all that it makes. */
  public BlockWork.Source source() {
    return switch (this) {
      case BASE -> BlockWork.Source.NEW;
      case WITH_FIELDS -> BlockWork.Source.STORED;
      case OWN_BLOCKS -> BlockWork.Source.COMPUTED;
    };
  }
}
