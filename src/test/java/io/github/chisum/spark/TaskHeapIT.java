package io.github.chisum.spark;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.chisum.Child;
import io.github.chisum.Folders;
import io.github.chisum.Progress;
import io.github.chisum.Run;
import io.github.chisum.arithmetic.Range;
import io.github.chisum.engine.checks.CheckPolicy;
import io.github.chisum.engine.rows.Block;
import io.github.chisum.engine.rows.Detail;
import io.github.chisum.engine.rows.Family;
import io.github.chisum.engine.rows.Method;
import io.github.chisum.layers.extremes.ExtremesLayer;
import io.github.chisum.layers.groups.GroupLayer;
import io.github.chisum.layers.sums.SumsLayer;
import io.github.chisum.table.BlockWork;
import io.github.chisum.table.Contents;
import io.github.chisum.table.Layer;
import io.github.chisum.table.Layers;
import io.github.chisum.table.Table;
import io.github.chisum.table.write.BlockTask;
import io.github.chisum.table.write.Lease;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * The blocks that need most memory, each computed and stored by a JVM with the heap of one task.
 */
@Tag("slow")
class TaskHeapIT {
  @TempDir Path folder;

  private static BlockWork work(String name, Contents contents) {
    List<Layer> withGroups = List.of(Layers.FIELDS, new GroupLayer());
    return switch (name) {
      // No block of the sieve is wider.
      case "sieve" ->
          BlockWork.of(
              contents,
              new Block(new Range(1L << 32, (1L << 32) + (1 << 26) - 1), Method.SIEVE),
              withGroups);
      // It has all its buffers after a few batches.
      case "shanks" ->
          BlockWork.of(
              contents,
              new Block(new Range(Method.LIMIT - 200_000, Method.LIMIT), Method.SHANKS),
              withGroups);
      case "sums" -> {
        Layer layer = new SumsLayer(120);
        List<Block> blocks =
            layer.blocks(new Range(1_000_000_000_000L, 1_000_000_000_100L), Family.ALL);
        yield BlockWork.of(contents, blocks.get(blocks.size() - 1), List.of(layer));
      }
      // The first N is a prime whose whole table is made, and the second has the prime N/3.
      case "extremes of a prime" -> extremes(contents, 1_073_741_783);
      default -> extremes(contents, 4_294_966_983L);
    };
  }

  /** N + 1 has only small primes, so it is the sample, and is walked in seconds and not minutes. */
  private static BlockWork extremes(Contents contents, long n) {
    return BlockWork.of(
        contents, new Block(new Range(n, n + 1), Method.SHANKS), List.of(new ExtremesLayer()));
  }

  /** Takes the folder of a table, and the name of a block. */
  public static void main(String[] args) throws IOException {
    // For this family the sieve counts as much as for all fields, and two row groups are filled.
    Family family = args[1].equals("sieve") ? Family.of(false, "7:1") : Family.ALL;
    Contents contents = new Contents(true, family, Detail.TWELFTHS);
    try (Lease lease = new Lease(Table.toWrite(args[0], new Configuration(), contents))) {
      new BlockTask(lease.workspace(), Progress.NONE)
          .run(work(args[1], contents), CheckPolicy.GROUP_LAW);
    }
  }

  private Run compute(String block, String heap) throws Exception {
    return new Child(
            folder,
            Path.of(System.getProperty("java.home"), "bin", "java"),
            "@" + Child.HOME.resolve("conf/java.options"),
            "-Xmx" + heap,
            "-cp",
            System.getProperty("java.class.path"),
            TaskHeapIT.class.getName(),
            folder.resolve("table"),
            block)
        .finish();
  }

  @ParameterizedTest
  @ValueSource(strings = {"sieve", "shanks", "sums", "extremes of a prime", "extremes"})
  void aBlockFitsIn320Megabytes(String block) throws Exception {
    compute(block, "320m").exits(0);
    assertThat(Folders.files(folder.resolve("table")))
        .anyMatch(file -> file.toString().endsWith(".parquet"));
  }

  @Test
  void theWidestDoesNotFitInHalfOfThat() throws Exception {
    assertThat(compute("sieve", "160m").exits(1).err()).contains("OutOfMemoryError");
  }
}
