package io.github.chisum.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.chisum.Run;
import io.github.chisum.arithmetic.Primes;
import io.github.chisum.engine.rows.Rows;
import io.github.chisum.layers.fields.FieldStatistics;
import io.github.chisum.layers.sums.SumsLayer;
import io.github.chisum.model.LimitLaw.Scale;
import io.github.chisum.stats.Bins;
import io.github.chisum.stats.StatsRow;
import io.github.chisum.table.Table;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.apache.hadoop.conf.Configuration;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The limit law, judged by things that did not make it. */
class LimitLawTest {
  private static final List<RandomModel> MODELS = List.of(RandomModel.ALL, RandomModel.PRIME);

  private static LimitLaw.Sum firstSum(RandomModel model, int residue) {
    return LimitLaw.of(model)
        .sum(new FieldClass(Rows.chi2(residue), Rows.chi3(residue)), 0, Scale.SQRT_N);
  }

  /** These come from a separate program, which had period 8 and integrated over T. */
  @ParameterizedTest
  @CsvSource({
    "23, 0, 0.9996022, 0.9993515, 1e-7",
    "7, 0, 0.8395004, 0.8100605, 1e-7",
    "11, 0, 0.6078401, 0.6078075, 1e-7",
    "19, 0, 0.6078401, 0.6078075, 1e-7",
    "7, 0.5, 0.103126, 0.128393, 1e-6",
    "7, 0.875, 7.1165e-4, 1.2077e-3, 1e-7",
    "7, 1, 3.789e-5, 7.217e-5, 1e-8",
    "7, 1.25, 1.84e-9, 4.28e-9, 1e-11"
  })
  void theShareOfFirstSumsAboveABound(
      int residue, double x, double all, double primes, double error) {
    assertThat(1 - firstSum(RandomModel.ALL, residue).atMost(x)).isCloseTo(all, within(error));
    assertThat(1 - firstSum(RandomModel.PRIME, residue).atMost(x)).isCloseTo(primes, within(error));
  }

  /** These come from that program too. */
  @ParameterizedTest
  @CsvSource({
    "5, +, 0, 0.257511, 0.291852",
    "8, +, 0, 0.098760, 0.143839",
    "10, ++, 0, 0.029931, 0.046644",
    "10, ++, 1, 0.786537, 0.726353"
  })
  void theShareOfFirstSumsBelowABoundInOtherBases(
      int base, String signs, double x, double all, double primes) {
    assertThat(
            LimitLaw.of(RandomModel.ALL, base)
                .sum(Signs.chi(base, signs), 0, Scale.SQRT_N)
                .below(x))
        .isCloseTo(all, within(1e-6));
    assertThat(
            LimitLaw.of(RandomModel.PRIME, base)
                .sum(Signs.chi(base, signs), 0, Scale.SQRT_N)
                .below(x))
        .isCloseTo(primes, within(1e-6));
  }

  /** The law of the primes has the wider tails. */
  @ParameterizedTest
  @ValueSource(ints = {5, 8, 10, 12})
  @Tag("slow")
  void aFinerComputationMovesNoShare(int base) {
    for (RandomModel model : base == 12 ? MODELS : List.of(RandomModel.PRIME)) {
      int period = (int) JointLaw.Resolution.of(base).period() + 1;
      LimitLaw finer =
          new LimitLaw(
              model,
              base,
              new JointLaw.Resolution(
                  period, 80 * period, base == 12 ? 2048 : 4096, base == 12 ? 12_000 : 6000));
      for (String fields : Signs.all(base)) {
        for (int k = 0; k < base / 2; k++) {
          for (Scale scale : Scale.values()) {
            LimitLaw.Sum sum = LimitLaw.of(model, base).sum(Signs.chi(base, fields), k, scale);
            LimitLaw.Sum better = finer.sum(Signs.chi(base, fields), k, scale);
            for (LimitLaw.Bin bin :
                sum.bins().stream().filter(one -> base == 12 || one.to() % 0.25 == 0).toList()) {
              double expected = better.below(bin.to());
              double tail = Math.min(expected, 1 - expected);
              assertThat(sum.below(bin.to()))
                  .as("%s, k = %d, %s, %s", fields, k, scale, bin)
                  .isCloseTo(
                      expected,
                      within(Math.min(1e-9, (base == 12 ? 1e-3 : 1e-2) * Math.max(tail, 1e-10))));
            }
          }
        }
      }
    }
  }

  /** E[Y] and E[Y²] are integrals of the distribution function, and are Euler products too. */
  @ParameterizedTest
  @ValueSource(ints = {5, 8, 10, 12})
  void itHasTheExactMeansAndVariances(int base) {
    double step = 1.0 / 128;
    double top = 8;
    for (RandomModel model : MODELS) {
      for (String signs : Signs.all(base)) {
        for (int k : new int[] {0, 1, base - 3}) {
          LimitLaw.Sum sum = LimitLaw.of(model, base).sum(Signs.chi(base, signs), k, Scale.SQRT_N);
          double mean = top;
          double square = top * top;
          for (double x = -top + step / 2; x < top; x += step) {
            double share = sum.atMost(x);
            mean -= share * step;
            square -= 2 * x * share * step;
          }
          double variance = sum.variance();
          assertThat(mean).isCloseTo(sum.mean(), within(1e-8));
          // The midpoint rule adds step²/12 to the second moment of a smooth law.
          assertThat(square - mean * mean - (variance == 0 ? 0 : step * step / 12))
              .isCloseTo(variance, within(1e-8));
        }
      }
    }
  }

  /** Draws χ at the primes below 2,000, and adds up the Fourier series of the first twelfth. */
  @Test
  void aPlainSimulationAgrees() {
    SplittableRandom random = new SplittableRandom(33);
    int[] primes = Arrays.stream(Primes.upTo(2000)).skip(2).toArray();
    for (RandomModel model : MODELS) {
      double[] values = new double[40_000];
      for (int i = 0; i < values.length; i++) {
        double u = 1;
        double v = 1;
        for (int p : primes) {
          int chi =
              model == RandomModel.ALL && random.nextInt(p + 1) == 0
                  ? 0
                  : 2 * random.nextInt(2) - 1;
          u /= 1 - (double) chi / p;
          v /= 1 - (double) chi * (p % 12 == 1 || p % 12 == 11 ? 1 : -1) / p;
        }
        // For N ≡ 7 mod 24, h/√N is 3U/2π, and E_0 is h − g/4 with g/√N = √12·V/π.
        values[i] = (1.5 * u - Math.sqrt(0.75) * v) / Math.PI;
      }
      for (double x = -0.5; x <= 1; x += 0.125) {
        double bound = x;
        assertCountFits(
            Arrays.stream(values).filter(value -> value <= bound).count(),
            values.length,
            firstSum(model, 7).atMost(x));
      }
    }
  }

  @Tag("slow")
  @Test
  void theFieldsOfAWindowAtTenToTheTwelfthAgree(@TempDir Path table) throws IOException {
    Run.ok("tabulate", "1e12", "1e12+6e5", "--no-rows", "--base", "5,8,10", "--out", table);
    for (int base : new int[] {5, 8, 10}) {
      SumsLayer layer = new SumsLayer(base);
      List<StatsRow> stored =
          Table.open(table.toString(), new Configuration())
              .statistics(layer)
              .read(layer.statistics().get(1));
      Collection<List<StatsRow>> sums =
          StatsRow.groupBy(stored, row -> row.text("signs") + row.text("k")).values();
      assertThat(sums).hasSize(Signs.all(base).size() * (base / 2));
      for (List<StatsRow> rows : sums) {
        assertBinsFit(
            Bins.of(rows),
            LimitLaw.of(RandomModel.ALL, base)
                .sum(
                    Signs.chi(base, rows.get(0).text("signs")),
                    (int) rows.get(0).integer("k"),
                    Scale.SQRT_N));
      }
    }
    List<StatsRow> histogram =
        Table.open(table.toString(), new Configuration())
            .statistics()
            .read(FieldStatistics.HISTOGRAM);
    for (FieldClass fields : FieldClass.ALL) {
      for (Scale scale : Scale.values()) {
        Map<Long, List<StatsRow>> sums =
            StatsRow.groupBy(
                histogram.stream()
                    .filter(row -> fields.has(row) && row.text("scale").equals(scale.toString()))
                    .toList(),
                row -> row.integer("k"));
        assertThat(sums).hasSize(6);
        sums.forEach(
            (k, rows) ->
                assertBinsFit(
                    Bins.of(rows), LimitLaw.of(RandomModel.ALL).sum(fields, k.intValue(), scale)));
      }
    }
  }

  private static void assertBinsFit(Bins bins, LimitLaw.Sum sum) {
    for (int bin = -128; bin <= 128; bin += 4) {
      assertCountFits(bins.below(bin), bins.total(), sum.below(bin / 32.0));
    }
  }

  @Test
  void theCommandTakesABase() {
    assertThat(Run.ok("model", "--base", "10", "--primes", "--format", "csv").out().lines())
        .hasSize(1 + 4 * 5)
        .startsWith("base,signs,prime,k,mean,variance,negative,zero,positive")
        .anyMatch(row -> row.matches("10,\\+\\+,true,0,[^,]*,[^,]*,0\\.04664[34].*"));
    Run.of("model", "--base", "24").isRefused("5, 8, 10 and 12");
  }

  /** Allows four standard deviations, and two more fields for the far tails. */
  private static void assertCountFits(long count, long size, double share) {
    assertThat((double) count)
        .isCloseTo(size * share, within(2 + 4 * Math.sqrt(size * share * (1 - share))));
  }

  @Test
  void theCommandGivesTheSignsAndTheBins() {
    List<String> rows = Run.ok("model", "--format", "csv").out().lines().toList();
    assertThat(rows)
        .hasSize(1 + 9 * 6)
        .startsWith("chi2,chi3,prime,k,mean,variance,negative,zero,positive")
        .contains("1,1,false,2,0.000000000,0.000000000,0.000000000,1.000000000,0.000000000")
        .anyMatch(
            row ->
                row.matches("1,-1,false,0,.*,0\\.160499[56]\\d\\d,0\\.000000000,0\\.839500\\d+"));
    Map<String, Double> totals = new HashMap<>();
    List<String> bins =
        Run.ok("model", "--bins", "--primes", "--format", "csv").out().lines().toList();
    bins.stream()
        .skip(1)
        .map(row -> row.split(","))
        .forEach(
            row ->
                totals.merge(
                    String.join(",", Arrays.copyOf(row, 5)), Double.valueOf(row[7]), Double::sum));
    assertThat(bins)
        .startsWith("chi2,chi3,prime,k,scale,bin_from,bin_to,share")
        .contains("1,-1,true,3,h,1.0,1.03125,1.0");
    assertThat(totals.values())
        .hasSize(4 * 6 * 2)
        .allSatisfy(total -> assertThat(total).isCloseTo(1, within(1e-7)));
  }

  @Test
  void sqlHasTheDistributionFunction() {
    Path table = Path.of("src/test/resources/format-1");
    assertThat(
            Run.sql(
                table,
                "SELECT round(model_cdf(0, 1, -1, false, 0), 6), round(1 - model_cdf(11, 1, -1,"
                    + " true, -0.5), 6), model_cdf(2, 1, 1, false, 0), model_cdf(0, 1, 1, false,"
                    + " -1e9), model_cdf(0, 1, 1, NULL, 1)"))
        .containsExactly("0.1605,0.871607,1.0,0.0,");
    Run.of("sql", table, "SELECT model_cdf(12, 1, 1, false, 0)").isRefused("k from 0 to 11");
    Run.of("sql", table, "SELECT model_cdf(0, 2, 1, false, 0)").isRefused("chi2 from -1 to 1");
    Run.of("sql", table, "SELECT model_cdf(0, 0, 1, true, 0)").isRefused("no law for a prime N");
    Run.of("sql", table, "SELECT model_cdf(0, 1, 1, 0, 0)").isRefused("true or false");
  }
}
