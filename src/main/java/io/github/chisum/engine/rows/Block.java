package io.github.chisum.engine.rows;

import io.github.chisum.arithmetic.Range;
import java.io.Serializable;
import java.util.List;

/** What is checked and stored as one: a range of N, and its method, which is never {@code AUTO}. */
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

  /** Returns the request for every column of every field of this block. */
  public RowRequest wholeRows() {
    return new RowRequest(this, Detail.TWELFTHS);
  }

  /** Returns the estimated number of fields. */
  public double fields() {
    return wholeRows().fields();
  }
}
