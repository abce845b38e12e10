package io.github.chisum;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.chisum.arithmetic.Range;
import io.github.chisum.engine.rows.Block;
import io.github.chisum.engine.BlockRows;
import io.github.chisum.engine.rows.Detail;
import io.github.chisum.engine.checks.Hurwitz;
import io.github.chisum.engine.kernel.Kernel;
import io.github.chisum.engine.kernel.Kernels;
import io.github.chisum.engine.rows.Method;
import io.github.chisum.engine.rows.Rows;
import io.github.chisum.engine.methods.Samples;
import io.github.chisum.engine.kernel.ScalarKernel;
import io.github.chisum.engine.series.Series;
import io.github.chisum.engine.Stretch;
import io.github.chisum.spark.cluster.Cluster;
import io.github.chisum.spark.Plan;
import io.github.chisum.spark.Progress;
import io.github.chisum.spark.Queries;
import io.github.chisum.spark.tabulate.Tabulation;
import io.github.chisum.model.RandomModel;
import io.github.chisum.stats.Statistic;
import io.github.chisum.stats.StatsRow;
import io.github.chisum.layers.fields.Summary;
import io.github.chisum.table.Layout;
import io.github.chisum.table.write.Lease;
import io.github.chisum.table.Ledger;
import io.github.chisum.table.RowReader;
import io.github.chisum.table.Table;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.apache.hadoop.conf.Configuration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Calls the released members that chisum itself no longer needs. */
@SuppressWarnings("deprecation")
class ReleasedMembersTest {
  private static final Block FIRST = new Block(new Range(3, 500), Method.SIEVE);
  private static final Block SECOND = new Block(new Range(501, 1000), Method.SIEVE);

  @TempDir Path folder;

  private static long classNumberSum(long to) {
    return Arrays.stream(Naive.fields(3, to)).map(Naive::classNumber).sum();
  }

  private Table newTable() throws IOException {
    return Table.toWrite(folder.toString(), new Configuration(), Table.Keeps.ROWS);
  }

  @Test
  void aProgramTabulatesAndQueries() throws IOException {
    Table table = newTable();
    try (Cluster cluster = new Cluster(Map.of());
        Lease lease = new Lease(table)) {
      Plan plan = Plan.of(table, new Range(3, 1000), Method.AUTO);
      assertThat(Tabulation.run(cluster, table, lease, plan, Progress.SILENT)).hasSize(1);
      Queries.Result result = Queries.run(cluster, table, "SELECT sum(h) AS total FROM fields");
      assertThat(result.names()).containsExactly("total");
      assertThat(result.rows().next()).containsExactly(classNumberSum(1000));
      assertThat(result.rows().hasNext()).isFalse();
    }
  }

  @Test
  void aProgramWritesBlocksAndStatisticsWithoutSpark() throws IOException {
    Table table = newTable();
    try (Lease lease = new Lease(table)) {
      for (Stretch stretch : Stretch.join(List.of(FIRST, SECOND), 2, 1L << 30)) {
        assertThat(lease.workspace().compute(stretch)).startsWith("vector");
      }
      Summary summary = table.summary(FIRST).merge(table.summary(SECOND));
      lease.replaceStatistics(summary);
      List<StatsRow> stored = table.statistics().read(Statistic.COVERAGE);
      assertThat(stored.get(0).names()).startsWith("n_from", "n_to");
      assertThat(StatsRow.total(stored, "fields")).isEqualTo(Naive.fields(3, 1000).length);
      assertThat(
              summary.difference(
                  Statistic.COVERAGE, stored.stream().map(StatsRow::values).toList()))
          .isEmpty();
      assertThat(summary.difference(Statistic.COVERAGE, List.of()))
          .contains("it has 0 rows, not 2");
    }
    assertThat(folder.resolve(Layout.folder(Statistic.MOMENTS)))
        .isDirectoryContaining("glob:**moments.parquet");
    assertThat(Duck.query(folder, "SELECT sum(h) FROM {fields}"))
        .containsExactly(Long.toString(classNumberSum(1000)));
  }

  @Test
  void aStretchGivesTheRowsOfEachOfItsBlocks() {
    Stretch stretch = Stretch.join(List.of(FIRST, SECOND), 2, 1L << 30).get(0);
    BlockRows source = stretch.start().apply(SECOND);
    assertThat(source.next()).isTrue();
    assertThat(Arrays.stream(source.rows().h, 0, source.rows().size).sum())
        .isEqualTo(classNumberSum(1000) - classNumberSum(500));
  }

  @Test
  void aLedgerGivesTheDigestThatVersionOneStored() throws IOException {
    Table old = Table.open("src/test/resources/format-1", new Configuration());
    Block block = old.inventory().finished().get(0);
    Ledger ledger = new Ledger();
    try (RowReader reader = old.rows(block)) {
      for (Rows rows = new Rows(); reader.next(rows); ) {
        ledger.add(rows);
      }
    }
    Summary stored = old.summary(block);
    assertThat(ledger.close(block, stored.blocks().get(0).seriesChecks()))
        .isEqualTo(stored.blocks().get(0));
    assertThat(new Summary(stored.blocks().get(0), ledger.tally()).rows(Statistic.CLASS_NUMBERS))
        .isEqualTo(stored.rows(Statistic.CLASS_NUMBERS));
    assertThat(Series.requireBase(1000)).isEqualTo(1000);
  }

  @Test
  void theChecksumReachesToTheNextField() {
    // The first field after 24 is 31, and 4·7 is the last multiple of 4 below it.
    assertThat(Hurwitz.reach(24)).isEqualTo(7);
  }

  @Test
  void bothKernelsSumProducts() {
    for (Kernel kernel : List.of(new ScalarKernel(), Kernels.create())) {
      long[] sums = new long[2];
      kernel.sumProducts(new byte[] {0, 1, -1, 1}, 1, new byte[] {1, 1, -1}, 0, 3, sums);
      assertThat(sums).containsExactly(-1, -3);
    }
  }

  @Test
  void samplesOfARangeAreComputedAgain() {
    BlockRows source = new BlockRows(FIRST, Detail.TWELFTHS);
    source.next();
    Samples samples = Samples.forVerifying(FIRST.range());
    samples.check(source.rows(), Detail.TWELFTHS);
    assertThat(samples.seriesChecks()).isEqualTo(108);
  }

  @Test
  void drawsOfTheRandomModelHaveItsMean() {
    RandomModel.Draw[] draws = RandomModel.ALL.draws(20_000);
    assertThat(draws).allMatch(draw -> draw.u() > 0 && draw.v() > 0);
    assertThat(
            Arrays.stream(draws)
                .mapToDouble(draw -> draw.overRoot(1, 1, 0))
                .average()
                .orElseThrow())
        .isCloseTo(RandomModel.ALL.mean(1, 1, 0), within(0.01));
    // For N ≡ 23 mod 24, the sum over the fourth twelfth is 0.
    assertThat(draws[0].overH(1, 1, 3)).isZero();
  }
}
