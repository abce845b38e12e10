package io.github.chisum.layers.sums;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.github.chisum.CheckFailedException;
import io.github.chisum.Column;
import io.github.chisum.Duck;
import io.github.chisum.Folders;
import io.github.chisum.Naive;
import io.github.chisum.Progress;
import io.github.chisum.Run;
import io.github.chisum.arithmetic.Range;
import io.github.chisum.engine.BlockRows;
import io.github.chisum.engine.checks.CheckPolicy;
import io.github.chisum.engine.checks.SumRelations;
import io.github.chisum.engine.checks.TermByTerm;
import io.github.chisum.engine.methods.Algorithms;
import io.github.chisum.engine.methods.Samples;
import io.github.chisum.engine.rows.Block;
import io.github.chisum.engine.rows.Detail;
import io.github.chisum.engine.rows.Family;
import io.github.chisum.engine.rows.Method;
import io.github.chisum.engine.rows.RowRequest;
import io.github.chisum.engine.rows.Rows;
import io.github.chisum.engine.series.SeriesLoops;
import io.github.chisum.engine.series.WindowSeries;
import io.github.chisum.model.FieldClass;
import io.github.chisum.model.LimitLaw;
import io.github.chisum.model.RandomModel;
import io.github.chisum.model.Signs;
import io.github.chisum.stats.StatsRow;
import io.github.chisum.table.BlockRecord;
import io.github.chisum.table.LayerPass;
import io.github.chisum.table.write.LayerOutput;
import io.github.chisum.theory.AllRelations;
import io.github.chisum.theory.Relations;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SumsLayerTest {
  private static final Range WINDOW = new Range(1_000_000, 1_002_000);

  @TempDir static Path table;
  @TempDir Path copy;

  @BeforeAll
  static void tabulate() {
    Run.ok("tabulate", "1e5", "--out", table, "--method", "sieve");
    Run.ok("tabulate", "4000", "--out", table, "--base", "5,8", "--base", "24,15");
  }

  @AfterEach
  void removeFaults() {
    System.clearProperty("chisum.loops.SeriesLoops");
  }

  @Test
  void theViewsHaveEverySumAndHAlsoWhereNDividesTheBase() {
    List<String> right = new ArrayList<>();
    for (int base : new int[] {5, 8, 15, 24}) {
      for (long n : Naive.fields(3, 130)) {
        long[] e = Naive.sums(n, base);
        IntStream.range(0, base).forEach(k -> right.add(base + "," + -n + "," + k + "," + e[k]));
      }
    }
    assertThat(
            Run.sql(table, "SELECT base, d, k, e FROM sums WHERE d >= -130 ORDER BY base, -d, k"))
        .isEqualTo(right);
    assertThat(
            Run.sql(
                table,
                "SELECT d, h, g FROM sums_15 JOIN (SELECT n, h AS g FROM sums_8) USING (n) ORDER BY"
                    + " n"))
        .isEqualTo(
            Arrays.stream(Naive.fields(3, 4000))
                .mapToObj(n -> -n + ("," + Naive.classNumber(n)).repeat(2))
                .toList());
  }

  /**
   * These are the identities that {@code relations} prints, with the class numbers of the sieve.
   */
  @Tag("slow")
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "5|4 * s.e0 = (5 - kronecker(s.d, 5)) * s.h - f5.h",
        "8|4 * s.e0 = (5 - kronecker(s.d, 2)) * s.h - f8.h",
        "24|8 * s.e0 = (8 - (1 - f1.chi2) * (1 - f1.chi3)) * s.h - (1 + f1.chi3) * f8.h - f1.chi2 *"
            + " f12.h - f24.h"
      })
  void theFirstSumFollowsFromOtherClassNumbers(int base, String identity) {
    String joins =
        IntStream.of(1, 5, 8, 12, 24)
            .filter(m -> identity.contains("f" + m + "."))
            .mapToObj(m -> " JOIN fields f%d ON f%d.n = %d * s.n".formatted(m, m, m))
            .collect(Collectors.joining());
    long fields =
        Arrays.stream(Naive.fields(5, 4000)).filter(n -> Naive.kronecker(-n, base) != 0).count();
    assertThat(
            Run.sql(
                table,
                "SELECT count_if(%s) FROM sums_%d s %s WHERE s.n > 4 AND kronecker(s.d, %d) <> 0"
                    .formatted(identity, base, joins, base)))
        .containsExactly("" + fields);
  }

  @Test
  void theStatisticsAreThoseOfTheRows() {
    String rows =
        "(SELECT n, e1, e1 / sqrt(n) AS x, floor(log2(n))::INT AS octave, ['0', '+', '-', '-',"
            + " '+'][n % 5 + 1] AS signs FROM '"
            + table
            + "/sums_5/*.parquet')";
    assertThat(
            Duck.query(
                table,
                "SELECT octave, signs, sum(fields), sum(negative), sum(zero), round(sum(mean *"
                    + " fields), 6) + 0, round(max(max), 9) FROM {sums_moments} WHERE base = 5 AND"
                    + " k = 1 GROUP BY ALL ORDER BY ALL"))
        .isEqualTo(
            Duck.query(
                table,
                "SELECT octave, signs, count(*), count_if(e1 < 0), count_if(e1 = 0), round(sum(x),"
                    + " 6) + 0, round(max(x), 9) FROM "
                    + rows
                    + " GROUP BY ALL ORDER BY ALL"))
        .isNotEmpty();
    assertThat(
            Duck.query(
                table,
                "SELECT signs, bin_from, sum(fields) FROM {sums_histogram} WHERE base = 5 AND k = 1"
                    + " GROUP BY ALL ORDER BY ALL"))
        .isEqualTo(
            Duck.query(
                table,
                "SELECT signs, floor(32 * x) / 32, count(*) FROM "
                    + rows
                    + " GROUP BY ALL ORDER BY ALL"));
  }

  @Test
  void theModelForBaseTwelveIsThatOfTheTwelfths() {
    for (boolean prime : new boolean[] {false, true}) {
      BaseModel model = BaseModel.of(12, prime);
      RandomModel closed = prime ? RandomModel.PRIME : RandomModel.ALL;
      for (FieldClass kind : FieldClass.ALL) {
        for (int k = 0; k < 6; k++) {
          double[] c =
              model.coefficients(
                  "" + "-0+".charAt(kind.chi2() + 1) + "-0+".charAt(kind.chi3() + 1), k);
          assertThat(model.mean(c))
              .isCloseTo(closed.mean(kind.chi2(), kind.chi3(), k), within(1e-6));
          assertThat(model.variance(c))
              .isCloseTo(closed.variance(kind.chi2(), kind.chi3(), k), within(1e-6));
        }
      }
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {5, 8, 10})
  void theModelOfAnyBaseHasTheMomentsOfTheLimitLaw(int base) {
    BaseModel model = BaseModel.of(base, false);
    for (String signs : Signs.all(base)) {
      for (int k = 0; k < base / 2; k++) {
        LimitLaw.Sum sum =
            LimitLaw.of(RandomModel.ALL, base)
                .sum(Signs.chi(base, signs), k, LimitLaw.Scale.SQRT_N);
        assertThat(model.mean(model.coefficients(signs, k))).isCloseTo(sum.mean(), within(1e-6));
        assertThat(model.variance(model.coefficients(signs, k)))
            .isCloseTo(sum.variance(), within(1e-6));
      }
    }
  }

  @Test
  void theModelAndItsDrawsFitTheFieldsInBaseSeven() throws IOException {
    SumsTotals totals = (SumsTotals) compute(7, new Range(1 << 20, (1 << 20) + 200_000)).totals();
    List<String> names = SumsLayer.MOMENTS.columns().stream().map(Column::name).toList();
    BaseModel model = BaseModel.of(7, false);
    double[][] draws = model.draws(20_000);
    StatsRow.groupBy(
            totals.rowsOf(SumsLayer.MOMENTS).stream().map(row -> new StatsRow(names, row)).toList(),
            row -> row.text("signs") + row.text("k"))
        .values()
        .forEach(
            rows -> {
              double[] c =
                  model.coefficients(rows.get(0).text("signs"), (int) rows.get(0).integer("k"));
              assertThat(model.mean(c))
                  .isCloseTo(StatsRow.average(rows, row -> row.real("mean")), within(0.01));
              assertThat(model.variance(c)).isCloseTo(StatsRow.pooledVariance(rows), within(0.005));
              assertThat(
                      Arrays.stream(draws)
                          .mapToDouble(t -> Math.pow(model.value(c, t) - model.mean(c), 2))
                          .average()
                          .orElseThrow())
                  .isCloseTo(model.variance(c), within(0.01));
            });
  }

  @Test
  void theReadyQueryFindsJustTheSumsThatTheRelationsPredict() {
    Run.ok("tabulate", "2500", "--out", copy, "--base", "4,5,10,14,24");
    List<String> predicted = new ArrayList<>();
    for (int base : new int[] {4, 5, 10, 14, 24}) {
      for (String signs : Signs.all(base)) {
        List<Relations.Expression> sums =
            AllRelations.of(base).solution(Signs.chi(base, signs)).sums();
        IntStream.range(0, sums.size())
            .filter(k -> sums.get(k).ofFree().isEmpty())
            .forEach(
                k ->
                    predicted.add(
                        base + "," + signs + "," + k + "," + sums.get(k).ofH().doubleValue()));
      }
    }
    assertThat(
            Run.sql(copy, "--file", "jobs/sql/fixed_multiples.sql").stream()
                .map(row -> row.replaceAll(",\\d+$", "")))
        .containsExactlyElementsOf(predicted)
        .contains("10,-+,0,1.0", "10,--,0,0.0", "14,-+,2,0.0", "14,-+,5,0.0");
  }

  @Test
  void itCoversOnlyTheRangesThatAskedAndIsRepairedLikeAnyLayer() throws IOException {
    Folders.copy(table, copy);
    Run.ok("status", copy, "4000", "--base", "5,24");
    assertThat(Run.of("status", copy, "5000", "--base", "5,7").exits(3).out())
        .contains("sums_5 for 4,001 ≤ N ≤ 5,000", "sums_7");
    Run.of("sql", copy, "SELECT count(*) FROM sums_5 WHERE n < 5000")
        .isRefused("sums_5 has only 3 ≤ N ≤ 4,000");
    Path file = Folders.files(copy.resolve("sums_8")).get(0);
    Files.copy(
        Folders.files(copy.resolve("sums_15")).get(0), file, StandardCopyOption.REPLACE_EXISTING);
    assertThat(Run.ok("verify", copy, "--repair").out()).contains("sums_8", "is whole");
    assertThat(file).hasSameBinaryContentAs(Folders.files(table.resolve("sums_8")).get(0));
  }

  @Test
  void withoutRowsItHasTheSameStatistics() {
    Run.ok("tabulate", "4000", "--out", copy, "--base", "15", "--no-rows");
    assertThat(copy.resolve("sums_15")).doesNotExist();
    String query = "FROM {sums_histogram} WHERE base = 15";
    assertThat(Duck.query(copy, query)).isEqualTo(Duck.query(table, query)).isNotEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "121|from 2 to 120, not 121",
        "1|from 2 to 120",
        "5,|no list of bases",
        "2..2000|not 2000"
      })
  void aBadBaseIsRefused(String bases, String reason) {
    Run.of("tabulate", "100", "--out", copy, "--base", bases).isRefused(reason);
  }

  private static BlockRecord compute(int base, Range range) throws IOException {
    Block block = new Block(range, Method.SERIES);
    LayerOutput writer =
        new LayerOutput(
            new SumsLayer(base),
            new LayerPass.Context(block.wholeRows(), CheckPolicy.GROUP_LAW),
            null);
    for (BlockRows source =
            new BlockRows(new RowRequest(block, Detail.DISCRIMINANTS), Progress.NONE);
        source.next(); ) {
      writer.add(source.rows());
    }
    return writer.finish();
  }

  /** Has χ(101) wrong in one lane. */
  public static final class WrongSymbol extends SeriesLoops {
    @Override
    public void multiply(long[] chi, int[] factors, int[] cofactors, int from, int to) {
      chi[WORDS * 101] ^= from == 1 ? 2 : 0;
      super.multiply(chi, factors, cofactors, from, to);
    }
  }

  /** Has the weight of y = 7 off by a twentieth. */
  public static final class WrongWeight extends SeriesLoops {
    @Override
    public void gather(long[] chi, double[] weights, int first, int stride, SeriesLoops.Terms run) {
      super.gather(chi, weights, first, stride, run);
      run.weights[0] *= first == 7 ? 1.05 : 1;
    }
  }

  @ParameterizedTest
  @ValueSource(classes = {WrongSymbol.class, WrongWeight.class})
  void aFaultInTheSeriesTripsACheck(Class<?> fault) {
    System.setProperty("chisum.loops.SeriesLoops", fault.getName());
    assertThatThrownBy(() -> compute(10, WINDOW)).isInstanceOf(CheckFailedException.class);
  }

  /** The changes are to E_0, E_1 and E_2 of base 7, whose weights in Theorem 3.2 are 6, 4 and 2. */
  @ParameterizedTest
  @CsvSource({
    "0, 2, 0, break the relation",
    "1, -1, -1, wrong parity",
    "2, -2, -2, the series for this field alone"
  })
  void aFinishedSumThatIsWrongTripsACheck(long first, long second, long third, String finding) {
    BlockRows source =
        new BlockRows(
            new RowRequest(new Block(WINDOW, Method.SERIES), Detail.DISCRIMINANTS), Progress.NONE);
    source.next();
    long[][] e = new long[3][Rows.CAPACITY];
    new WindowSeries(7, WINDOW.to()).fill(source.rows(), e, Progress.NONE);
    int row =
        source.rows().indexFrom(Samples.choose(WINDOW, Family.ALL, SumsSamples.COUNT, 0).last());
    e[0][row] += first;
    e[1][row] += second;
    e[2][row] += third;
    SumsSamples samples = new SumsSamples(7, new Block(WINDOW, Method.SERIES).wholeRows(), 0);
    assertThatThrownBy(
            () -> {
              new SumsChecks(7, WINDOW.to()).check(source.rows(), e);
              samples.check(source.rows(), e);
            })
        .hasMessageContaining(finding);
    e[0][row] -= first;
    e[1][row] -= second;
    e[2][row] -= third;
    row =
        source
            .rows()
            .indexFrom(
                TermByTerm.cheapest(Samples.choose(WINDOW, Family.ALL, 36, 0)).orElseThrow());
    e[0][row] += 2;
    assertThatThrownBy(() -> samples.check(source.rows(), e))
        .hasMessageContaining("its terms add up to");
  }

  /** The change is even, and cancels in every equation of Theorem 3.2. */
  @Test
  void anErrorThatTheoremThreeTwoMissesBreaksARelation() {
    long[] e = Naive.sums(1019, 10);
    long[] s = new long[6];
    IntStream.range(0, 5).forEach(k -> s[k + 1] = s[k] + e[k]);
    new SumRelations(10).check(1019, 13, s);
    s[1] += 2;
    s[3] -= 2;
    assertThatThrownBy(() -> new SumRelations(10).check(1019, 13, s))
        .hasMessageContaining("the relation for the prime 2");
  }

  @Test
  void anyTaskFitsItsMemoryAndAnyRangeCanBePlanned() {
    for (int base : new int[] {7, 120}) {
      SumsLayer layer = new SumsLayer(base);
      Block top =
          layer.blocks(new Range(Method.LIMIT - 10_000, Method.LIMIT - 1), Family.ALL).get(1);
      assertThat(
              layer.cost(top.wholeRows()).heapBytes()
                  + Algorithms.heapBytes(new RowRequest(top, layer.detail(top))))
          .isLessThan(320L << 20);
      assertThat(layer.blocks(new Range(100_000_000, 200_000_000), Family.ALL))
          .allMatch(block -> layer.cost(block.wholeRows()).seconds() < 40);
      assertThat(layer.blocks(new Range(3, Method.LIMIT), Family.ALL)).isNotEmpty();
    }
  }
}
