package io.github.chisum.layers.sums;

import io.github.chisum.arithmetic.Primes;
import io.github.chisum.stats.Bins;
import io.github.chisum.stats.StatsRow;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

/** What the report draws for one base, as maps and lists ready for JSON. */
final class SumsReport {
  private final BaseModel model;
  private final double[][] draws;

  private SumsReport(int base) {
    model = BaseModel.of(base, false);
    // A greater base has narrower distributions, which fewer draws fill as well.
    draws = model.draws(Math.min(60_000, 600_000 / base));
  }

  static Map<String, Object> of(int base, List<StatsRow> moments, List<StatsRow> histogram) {
    SumsReport report = new SumsReport(base);
    Map<String, List<StatsRow>> bins = StatsRow.groupBy(histogram, SumsReport::key);
    List<Map<String, Object>> classes = new ArrayList<>();
    StatsRow.groupBy(moments, row -> row.text("signs"))
        .forEach(
            (signs, ofClass) ->
                classes.add(
                    Map.of(
                        "signs",
                        signs,
                        "sums",
                        StatsRow.groupBy(ofClass, row -> row.integer("k")).values().stream()
                            .map(
                                rows ->
                                    report.sum(
                                        rows, bins.getOrDefault(key(rows.get(0)), List.of())))
                            .toList())));
    return Map.of("base", base, "primes", Primes.dividing(base), "classes", classes);
  }

  private static String key(StatsRow row) {
    return row.text("signs") + row.integer("k");
  }

  /** Pools the octaves, and the prime and the composite N, of one sum in one class. */
  private Map<String, Object> sum(List<StatsRow> moments, List<StatsRow> histogram) {
    double[] coefficients =
        model.coefficients(moments.get(0).text("signs"), (int) moments.get(0).integer("k"));

    return Map.of(
        "fields", StatsRow.total(moments, "fields"),
        "negative", StatsRow.total(moments, "negative"),
        "zero", StatsRow.total(moments, "zero"),
        "mean", StatsRow.average(moments, row -> row.real("mean")),
        "variance", StatsRow.pooledVariance(moments),
        "modelMean", model.mean(coefficients),
        "modelVariance", model.variance(coefficients),
        "bins", Bins.of(histogram).points(),
        "modelBins",
            Bins.of(Arrays.stream(draws).mapToDouble(t -> model.value(coefficients, t))).points());
  }
}
