package io.github.chisum.benchmark;

import io.github.chisum.arithmetic.Notation;
import io.github.chisum.arithmetic.Range;
import io.github.chisum.engine.methods.Algorithms;
import io.github.chisum.engine.rows.Block;
import io.github.chisum.engine.rows.Fundamentals;
import io.github.chisum.engine.rows.Method;
import io.github.chisum.table.Layout;
import io.github.chisum.table.Table;
import io.github.chisum.table.Tables;
import io.github.chisum.table.write.Lease;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import org.apache.hadoop.conf.Configuration;

/** Computes, checks and stores the block of N, on one thread. */
public final class BlockCost {
  private BlockCost() {}

  /** Takes a scratch folder, and then the values of N. */
  public static void main(String[] args) throws IOException {
    System.out.println(
        "| N | Method | Rows | Seconds | µs a row | Bytes a row | Estimate / seconds |");
    try (Lease lease = new Lease(Table.toWrite(args[0], new Configuration(), Tables.WHOLE))) {
      // These two warm the JIT up.
      Tables.compute(lease.workspace(), new Block(new Range(3, 200_000), Method.DIRECT));
      Tables.compute(lease.workspace(), new Block(new Range(2_000_000, 20_000_000), Method.SIEVE));
      for (String text : Arrays.copyOfRange(args, 1, args.length)) {
        long n = Notation.number(text);
        Block block =
            Tables.WHOLE
                .blocks(new Range(Math.max(3, n - (1 << 26)), n + (1 << 26)), Method.AUTO)
                .stream()
                .filter(one -> one.range().contains(n))
                .findFirst()
                .orElseThrow();
        long start = System.nanoTime();
        Tables.compute(lease.workspace(), block);
        double seconds = (System.nanoTime() - start) / 1e9;
        long rows = Fundamentals.count(block.range());
        double bytes = Files.size(Path.of(args[0], Layout.rows(block.range())));
        System.out.printf(
            Locale.ROOT,
            "| %s | %s | %,d | %.1f | %.2f | %.1f | %.2f |%n",
            text,
            block.method(),
            rows,
            seconds,
            1e6 * seconds / rows,
            bytes / rows,
            (Algorithms.seconds(block.wholeRows()) + block.wholeRows().lawSeconds()) / seconds);
      }
    }
  }
}
