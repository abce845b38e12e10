package io.github.chisum.engine;

import io.github.chisum.Frozen;
import io.github.chisum.Internal;
import io.github.chisum.arithmetic.Range;
import io.github.chisum.engine.checks.GroupLaw;
import io.github.chisum.engine.methods.Engine;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;

/**
 * Adjacent blocks of the sieve that share one count of forms.
 *
 * @deprecated Kept for programs written for version 1.0. Where this would pay, the method shanks is
 *     about as quick.
 */
@Deprecated
@Internal
@Frozen
public final class Stretch implements Serializable {
  private static final long serialVersionUID = 1;

  private final ArrayList<Block> blocks = new ArrayList<>();

  /** Makes a stretch of one block. */
  public Stretch(Block block) {
    blocks.add(block);
  }

  /**
   * Joins adjacent blocks of the sieve into stretches that have at most mostBlocks blocks and fit
   * in heapBytes.
   */
  public static List<Stretch> join(List<Block> blocks, int mostBlocks, long heapBytes) {
    List<Stretch> stretches = new ArrayList<>();
    for (Block block : blocks.stream().sorted(Comparator.comparing(Block::range)).toList()) {
      Stretch last = stretches.isEmpty() ? null : stretches.get(stretches.size() - 1);
      if (last != null && last.blocks.size() < mostBlocks && last.admits(block, heapBytes)) {
        last.blocks.add(block);
      } else {
        stretches.add(new Stretch(block));
      }
    }
    return stretches;
  }

  private boolean admits(Block next, long heapBytes) {
    Block whole = whole();
    Range joined = new Range(whole.range().from(), next.range().to());
    return whole.method() == Method.SIEVE
        && next.method() == Method.SIEVE
        && next.range().from() == whole.range().to() + 1
        && joined.width() <= Grid.bestWidth(joined.from())
        && new Block(joined, Method.SIEVE).heapBytes() <= heapBytes;
  }

  /** Returns the blocks, ascending. */
  public List<Block> blocks() {
    return List.copyOf(blocks);
  }

  /** Returns the stretch as if it were one block, which has its time and its heap. */
  public Block whole() {
    Block first = blocks.get(0);
    long to = blocks.get(blocks.size() - 1).range().to();
    return new Block(new Range(first.range().from(), to), first.method());
  }

  /** Does the work that the blocks share, and returns the source of each one's rows. */
  public Function<Block, BlockRows> start() {
    Engine engine = BlockRows.engine(whole().wholeRows(), () -> {});
    return block -> new BlockRows(block.wholeRows(), engine, new GroupLaw(), () -> {});
  }
}
