package io.github.chisum.engine;

import io.github.chisum.Internal;
import io.github.chisum.arithmetic.Range;
import java.io.Serializable;

/** What is checked and stored as one: a range of N, and its method, which is never {@code AUTO}. */
@Internal
public record Block(Range range, Method method) implements Serializable {
  public Block {
    if (method == Method.AUTO) {
      throw new IllegalArgumentException("A block needs a definite method.");
    }
    method.requireWithinLimit(range.to());
  }

  /** Returns the estimated time on one core. */
  public double seconds() {
    return CostModel.seconds(method, range);
  }

  /** Returns the estimated number of fields: their density is 3/π². */
  public double fields() {
    return CostModel.fields(range);
  }

  /** Returns a bound on the heap that computing this block takes, Spark's own share aside. */
  public long heapBytes() {
    return CostModel.heapBytes(method, range);
  }

  /** Returns the estimated size of the block's rows on disk. */
  public double diskBytes() {
    return CostModel.diskBytes(range);
  }
}
