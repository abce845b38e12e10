package io.github.chisum.spark.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.chisum.Progress;
import io.github.chisum.Run;
import io.github.chisum.SharedSpark;
import io.github.chisum.arithmetic.Range;
import io.github.chisum.engine.checks.CheckPolicy;
import io.github.chisum.engine.rows.Block;
import io.github.chisum.engine.rows.Method;
import io.github.chisum.layers.extremes.ExtremesLayer;
import io.github.chisum.table.BlockWork;
import io.github.chisum.table.Table;
import io.github.chisum.table.write.BlockTask;
import io.github.chisum.table.write.Lease;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.apache.hadoop.conf.Configuration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@ExtendWith(SharedSpark.class)
class TaskProgressTest {
  private static final CountDownLatch SEEN = new CountDownLatch(1);

  @Test
  void theDriverLearnsWhatARunningTaskHasDoneAndNoMore() {
    List<Double> shares = new CopyOnWriteArrayList<>();
    Progress watching =
        share -> {
          shares.add(share);
          SEEN.countDown();
        };
    try (Cluster cluster = new Cluster(Map.of("spark.master", "local[1]"))) {
      assertThat(
              Tasks.collect(
                  cluster,
                  List.of(1),
                  piece -> 1e-3,
                  watching,
                  "Waiting",
                  piece -> {
                    CurrentTask.PROGRESS.advance(0.25);
                    return SEEN.await(1, TimeUnit.MINUTES);
                  }))
          .containsExactly(true);
    }
    assertThat(shares).first().isEqualTo(0.25);
  }

  @ParameterizedTest
  @CsvSource({"SIEVE, 3000000, false", "SHANKS, 300, true"})
  void aBlockReportsItsWorkInSmallStepsThatAddUpToAll(
      Method method, long width, boolean extremes, @TempDir Path folder) throws IOException {
    Run.ok("tabulate", "100", "--out", folder);
    Table table = Table.open(folder.toString(), new Configuration());
    Block block = new Block(new Range(100_000_000, 100_000_000 + width), method);
    List<Double> shares = new ArrayList<>();
    try (Lease lease = new Lease(table)) {
      new BlockTask(lease.workspace(), shares::add)
          .run(
              BlockWork.of(
                  table.contents(),
                  block,
                  List.of(extremes ? new ExtremesLayer() : table.fields())),
              CheckPolicy.GROUP_LAW);
    }
    assertThat(shares.stream().mapToDouble(share -> share).sum()).isBetween(0.98, 1.0001);
    assertThat(Collections.max(shares)).isLessThan(0.4);
  }
}
