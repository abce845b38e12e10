package io.github.chisum.layers.sums;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.chisum.Naive;
import io.github.chisum.Progress;
import io.github.chisum.Run;
import io.github.chisum.arithmetic.Discriminant;
import io.github.chisum.arithmetic.Range;
import io.github.chisum.engine.BlockRows;
import io.github.chisum.engine.checks.CheckPolicy;
import io.github.chisum.engine.rows.Block;
import io.github.chisum.engine.rows.Detail;
import io.github.chisum.engine.rows.Family;
import io.github.chisum.engine.rows.Method;
import io.github.chisum.engine.rows.RowRequest;
import io.github.chisum.engine.series.Series;
import io.github.chisum.engine.single.SingleSums;
import io.github.chisum.spark.cluster.Cluster;
import io.github.chisum.spark.tabulate.RunPlan;
import io.github.chisum.table.Contents;
import io.github.chisum.table.Forger;
import io.github.chisum.table.LayerPass;
import io.github.chisum.table.Table;
import io.github.chisum.table.codec.ColumnBatch;
import java.io.IOException;
import java.math.BigInteger;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Sums from class numbers, judged by their terms and by the series. */
class CompanionSumsTest {
  private static final int[] BASES = {2, 3, 4, 5, 6, 8, 10, 12, 24};

  @TempDir Path folder;

  /** Returns n and the stored sums of each row of a block. */
  private static List<List<Long>> rows(int base, Range range, Method method, Family family) {
    SumsLayer layer = new SumsLayer(base);
    RowRequest request =
        new RowRequest(new Block(range, method), family, layer.detail(new Block(range, method)));
    LayerPass pass = layer.writer(new LayerPass.Context(request, CheckPolicy.GROUP_LAW));
    ColumnBatch batch = new ColumnBatch(layer.columns());
    List<List<Long>> rows = new ArrayList<>();
    for (BlockRows source = new BlockRows(request, Progress.NONE); source.next(); ) {
      batch.startOn(source.rows());
      pass.accept(source.rows(), batch);
      IntStream.range(0, batch.size)
          .forEach(row -> rows.add(Stream.of(batch.values).map(column -> column[row]).toList()));
    }
    return rows;
  }

  @Test
  void smallFieldsHaveTheSumsOfTheirTerms() {
    for (int base : BASES) {
      List<List<Long>> expected = new ArrayList<>();
      for (long n : Naive.fields(3, 1500)) {
        long[] e = Naive.sums(n, base);
        assertThat(SingleSums.of(BigInteger.valueOf(-n), base, Progress.NONE).e()).isEqualTo(e);
        expected.add(
            LongStream.concat(LongStream.of(n), Arrays.stream(e, 0, base / 2)).boxed().toList());
      }
      assertThat(rows(base, new Range(3, 1500), Method.SIEVE, Family.ALL)).isEqualTo(expected);
      assertThat(rows(base, new Range(3, 1500), Method.SHANKS, Family.ALL)).isEqualTo(expected);
    }
  }

  @Test
  @Tag("slow")
  void soDoCompanionsBeyondTheLanes() {
    windowsAgreeWithTheSeries(24, 17_592_186_044_400L, 12, Method.SHANKS, "4:3");
  }

  @ParameterizedTest
  @CsvSource({
    "10, 3000017, 6000, SIEVE, ", "24, 3000017, 6000, SIEVE, ", "10, 3000017, 20000, SIEVE, 15:5",
        "24, 3000017, 20000, SIEVE, 32:24",
    "10, 3000017, 6000, SHANKS, ", "24, 3000017, 6000, SHANKS, ", "5, 1000000000000, 40, SHANKS, ",
        "24, 1000000000000, 12, SHANKS, 4:3"
  })
  void windowsAgreeWithTheSeries(int base, long from, int width, Method method, String classes) {
    Range range = new Range(from, from + width);
    Family family = Family.of(false, classes);
    assertThat(rows(base, range, method, family))
        .isNotEmpty()
        .isEqualTo(rows(base, range, Method.SERIES, family));
  }

  /** PARI/GP 2.15.2 gives h = 8734748716 and h(5D) = 4322582840, and χ(5) = -1. */
  @Test
  void aSingleFieldPassesTenToTheEighteenth() {
    assertThat(Run.ok("classno", "-10^20-7", "--base", "5", "--format", "csv").out())
        .contains(
            "-100000000000000000007,8734748716,"
                + (6 * 8734748716L - 4322582840L) / 4
                + ","
                + 4322582840L / 2
                + ",0,");
    Run.of("classno", "-10^34-7", "--base", "10").isRefused("at most 10^34");
  }

  @Test
  void theyAreMadeInTheTasksOfTheFieldsAndEveryTaskFitsItsMemory() throws IOException {
    try (Cluster cluster = new Cluster(Map.of())) {
      Table table =
          Table.toWrite(
              folder.toString(),
              cluster.hadoop(),
              new Contents(true, Family.ALL, Detail.CLASS_NUMBERS));
      for (int base : new int[] {10, 24}) {
        for (Range range : List.of(new Range(100_000_000, 130_000_000), new Range(3, 1L << 38))) {
          RunPlan run =
              RunPlan.of(
                  cluster,
                  table,
                  RunPlan.missingFields(table, List.of(range), Method.AUTO),
                  Map.of(new SumsLayer(base), List.of(range)));
          assertThat(Block.ranges(run.blocksOf(new SumsLayer(base)))).containsExactly(range);
          assertThat(run.second().isEmpty()).isEqualTo(range.from() > 3);
          assertThat(run.heapBytes()).isLessThanOrEqualTo(320L << 20);
        }
      }
    }
  }

  @Test
  void verifyFindsSumsFromAWrongCompanion() throws IOException {
    Run.ok("tabulate", "2e6", "2.01e6", "--no-twelfths", "--base", "5", "--out", folder);
    Forger forger = new Forger(folder, 2_000_003, (rows, row) -> {});
    forger.write(
        new SumsLayer(5),
        batch -> {
          for (int row = 0; row < batch.size; row++) {
            long[] e = Series.sums(new Discriminant(-batch.n()[row]), 5).e();
            batch.afterN()[0][row] = e[0] - (batch.n()[row] == 2_000_003 ? 256 : 0);
            batch.afterN()[1][row] = e[1] + (batch.n()[row] == 2_000_003 ? 512 : 0);
          }
        });
    assertThat(Run.of("verify", folder).exits(1).out()).contains("the h of the companion Q(√(5D))");
  }
}
