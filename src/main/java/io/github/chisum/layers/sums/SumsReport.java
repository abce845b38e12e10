package io.github.chisum.layers.sums;

import io.github.chisum.arithmetic.Primes;
import io.github.chisum.engine.rows.Family;
import io.github.chisum.engine.rows.SumFormulas;
import io.github.chisum.model.LimitLaw;
import io.github.chisum.model.RandomModel;
import io.github.chisum.model.Signs;
import io.github.chisum.stats.Bins;
import io.github.chisum.stats.StatsRow;
import io.github.chisum.table.StoredStatistics;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What the report draws for one base, as maps and lists ready for JSON. */
final class SumsReport {
  /** A class with fewer fields has its moments in the report, but no charts. */
  private static final int FEWEST_FOR_CHARTS = 100;

  private final int base;
  private final Family family;
  private final Map<String, List<StatsRow>> bins;
  private final int drawCount;
  private double @Nullable [][] draws;

  private SumsReport(int base, Family family, long mostFields, List<StatsRow> histogram) {
    // A greater base has narrower distributions, which fewer draws fill as well.
    drawCount = (int) Math.min(10 * mostFields, Math.min(40_000, 300_000 / base));
    this.base = base;
    this.family = family;
    bins = StatsRow.groupBy(histogram, SumsReport::key);
  }

  static Map<String, Object> of(int base, List<StatsRow> moments, StoredStatistics stored)
      throws IOException {
    Map<String, List<StatsRow>> bySigns = StatsRow.groupBy(moments, row -> row.text("signs"));
    long most =
        bySigns.values().stream()
            .mapToLong(rows -> StatsRow.total(rows, "fields") / (base / 2))
            .max()
            .orElse(0);
    List<StatsRow> histogram =
        most < FEWEST_FOR_CHARTS ? List.of() : stored.read(SumsLayer.HISTOGRAM);
    SumsReport report = new SumsReport(base, stored.family(), most, histogram);
    List<Map<String, Object>> classes = new ArrayList<>();
    bySigns.forEach(
        (signs, rows) -> {
          List<?> sums =
              StatsRow.groupBy(rows, row -> row.integer("k")).values().stream()
                  .map(report::sum)
                  .toList();
          classes.add(Map.of("signs", signs, "sums", sums));
        });
    return Map.of(
        "base",
        base,
        "primes",
        Primes.dividing(base),
        "classes",
        classes,
        "fromClassNumbers",
        SumFormulas.covers(base),
        "curve",
        LimitLaw.covers(base) ? "limit" : "sample of the model");
  }

  private static String key(StatsRow row) {
    return row.text("signs") + row.integer("k");
  }

  /** Pools the octaves, and the prime and the composite N, of one sum in one class. */
  private Map<String, Object> sum(List<StatsRow> moments) {
    Map<String, Object> sum = StatsRow.pooledMoments(moments);
    // The page shows five decimals, and many bases make many sums.
    sum.replaceAll(
        (name, value) -> value instanceof Double real ? (Object) real.floatValue() : value);
    StatsRow first = moments.get(0);
    boolean modelled = family.fixesOnlyPrimesOf(base);
    if (modelled) {
      // The stored rows of prime N have the model of the primes, which is not that of a table of
      // all fields.
      BaseModel model = BaseModel.of(base, family.primes());
      double[] coefficients = model.coefficients(first.text("signs"), (int) first.integer("k"));
      sum.put("modelMean", model.mean(coefficients));
      sum.put("modelVariance", model.variance(coefficients));
    }
    if (StatsRow.total(moments, "fields") >= FEWEST_FOR_CHARTS) {
      sum.put("bins", Bins.of(bins.getOrDefault(key(first), List.of())).points());
      if (modelled) {
        sum.put("modelBins", modelBins(first.text("signs"), (int) first.integer("k")));
      }
    }
    return sum;
  }

  private List<?> modelBins(String signs, int k) {
    if (LimitLaw.covers(base)) {
      return LimitLaw.of(family.primes() ? RandomModel.PRIME : RandomModel.ALL, base)
          .sum(Signs.chi(base, signs), k, LimitLaw.Scale.SQRT_N)
          .points();
    }
    BaseModel model = BaseModel.of(base, family.primes());
    if (draws == null) {
      draws = model.draws(drawCount);
    }
    double[] coefficients = model.coefficients(signs, k);
    return Bins.of(Arrays.stream(draws).mapToDouble(t -> model.value(coefficients, t))).points();
  }
}
