package io.github.chisum.benchmark;

import io.github.chisum.arithmetic.Notation;
import io.github.chisum.arithmetic.Range;
import io.github.chisum.engine.Block;
import io.github.chisum.engine.Fundamentals;
import io.github.chisum.engine.Grid;
import io.github.chisum.engine.Method;
import io.github.chisum.engine.Stretch;
import io.github.chisum.table.Layout;
import io.github.chisum.table.Lease;
import io.github.chisum.table.Table;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.apache.hadoop.conf.Configuration;

/** Computes, checks and stores the task that starts with the block of N, on one thread. */
public final class BlockCost {
  private BlockCost() {}

  /** Takes a scratch folder, the most blocks that a task may join, and then the values of N. */
  public static void main(String[] args) throws IOException {
    System.out.println(
        "| N | Method | Blocks | Rows | Seconds | µs a row | Bytes a row | Estimate / seconds |");
    try (Lease lease = new Lease(Table.toWrite(args[0], new Configuration(), Table.Keeps.ROWS))) {
      // These two warm the JIT up.
      lease.workspace().compute(new Block(new Range(3, 200_000), Method.DIRECT));
      lease.workspace().compute(new Block(new Range(2_000_000, 20_000_000), Method.SIEVE));
      for (String text : Arrays.copyOfRange(args, 2, args.length)) {
        Stretch task = taskAt(Notation.number(text), Integer.parseInt(args[1]));
        long start = System.nanoTime();
        lease.workspace().compute(task);
        double seconds = (System.nanoTime() - start) / 1e9;
        long rows = Fundamentals.count(task.whole().range());
        double bytes = 0;
        for (Block block : task.blocks()) {
          bytes += Files.size(Path.of(args[0], Layout.rows(block.range())));
        }
        System.out.printf(
            Locale.ROOT,
            "| %s | %s | %d | %,d | %.1f | %.2f | %.1f | %.2f |%n",
            text,
            task.whole().method(),
            task.blocks().size(),
            rows,
            seconds,
            1e6 * seconds / rows,
            bytes / rows,
            (task.whole().seconds() + task.whole().lawSeconds()) / seconds);
      }
    }
  }

  private static Stretch taskAt(long n, int mostBlocks) {
    List<Block> blocks =
        Grid.blocks(new Range(n / 2, 2 * n), Method.AUTO).stream()
            .filter(block -> block.range().to() >= n)
            .toList();
    return Stretch.join(blocks, mostBlocks, Runtime.getRuntime().maxMemory()).get(0);
  }
}
