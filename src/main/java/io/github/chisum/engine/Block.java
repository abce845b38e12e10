package io.github.chisum.engine;

import io.github.chisum.Frozen;
import io.github.chisum.Internal;
import io.github.chisum.arithmetic.Range;
import java.io.Serializable;
import java.util.List;

/** What is checked and stored as one: a range of N, and its method, which is never {@code AUTO}. */
@Internal
@Frozen
public record Block(Range range, Method method) implements Serializable {
  public Block {
    if (method == Method.AUTO) {
      throw new IllegalArgumentException("A block needs a definite method.");
    }
    method.requireWithinLimit(range.to());
  }

  /** Returns the ranges that blocks cover without a gap, ascending. */
  public static List<Range> ranges(List<Block> blocks) {
    return Range.union(blocks.stream().map(Block::range).toList());
  }

  /** Returns the first of ascending blocks, as far as they hold every N from 3 on. */
  public static List<Block> prefix(List<Block> blocks) {
    int size = 0;
    for (long next = 3; size < blocks.size() && blocks.get(size).range.from() <= next; size++) {
      next = Math.max(next, blocks.get(size).range.to() + 1);
    }
    return blocks.subList(0, size);
  }

  /** Returns the estimated time on one core. */
  public double seconds() {
    return CostModel.seconds(method, range);
  }

  /**
   * Returns the estimated time for the group law on every row, which {@link #seconds} leaves out.
   */
  public double lawSeconds() {
    return fields() * CostModel.GROUP_LAW / 1e9;
  }

  /**
   * Returns the estimated time of {@link BlockRows} for so much of each row, with the group law.
   */
  public double seconds(Detail detail) {
    return detail == Detail.DISCRIMINANTS ? readSeconds() : seconds() + lawSeconds();
  }

  /** Returns the estimated time for reading the rows back. */
  public double readSeconds() {
    return fields() * CostModel.READING / 1e9;
  }

  /** Returns the estimated number of fields: their density is 3/π². */
  public double fields() {
    return CostModel.fields(range);
  }

  /** Returns a bound on the heap that computing this block takes, Spark's own share aside. */
  public long heapBytes() {
    return CostModel.heapBytes(method, range);
  }

  /** Returns the same for so much of each row. */
  public long heapBytes(Detail detail) {
    return CostModel.heapBytes(detail == Detail.DISCRIMINANTS ? Method.SERIES : method, range);
  }

  /** Returns the estimated size of the block's rows on disk. */
  public double diskBytes() {
    return CostModel.diskBytes(range);
  }
}
