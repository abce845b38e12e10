package io.github.chisum.layers.fields;

import io.github.chisum.engine.rows.Family;
import io.github.chisum.model.FieldClass;
import io.github.chisum.model.LimitLaw;
import io.github.chisum.model.LimitLaw.Scale;
import io.github.chisum.model.RandomModel;
import io.github.chisum.stats.Bins;
import io.github.chisum.stats.StatsRow;
import io.github.chisum.table.StoredStatistics;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** What the report draws of the fields, as maps and lists ready for JSON. */
final class FieldsReport {
  /** The greatest number of octaves whose tails are drawn. */
  private static final int TAIL_OCTAVES = 3;

  private static final int FEWEST_FOR_TAILS = 100;

  /** The model for the table's family, unless none applies to it. */
  private final Optional<RandomModel> model;

  private FieldsReport(Family family) {
    model =
        family.fixesOnlyPrimesOf(12)
            ? Optional.of(family.primes() ? RandomModel.PRIME : RandomModel.ALL)
            : Optional.empty();
  }

  static Map<String, Object> of(StoredStatistics stored) throws IOException {
    boolean twelfths = stored.has(FieldStatistics.MOMENTS);
    List<StatsRow> moments = twelfths ? stored.read(FieldStatistics.MOMENTS) : List.of();
    List<StatsRow> histogram = twelfths ? stored.read(FieldStatistics.HISTOGRAM) : List.of();
    FieldsReport report = new FieldsReport(stored.family());
    List<Map<String, Object>> classes = new ArrayList<>();
    for (FieldClass kind : FieldClass.ALL) {
      List<StatsRow> own = moments.stream().filter(row -> kind.has(row)).toList();
      if (!own.isEmpty()) {
        classes.add(
            report.fieldClass(kind, own, histogram.stream().filter(row -> kind.has(row)).toList()));
      }
    }
    return Map.of(
        "twelfths",
        twelfths,
        "classes",
        classes,
        "divisibility",
        objects(stored.read(FieldStatistics.DIVISIBILITY)),
        "records",
        objects(stored.read(FieldStatistics.RECORDS)));
  }

  private Map<String, Object> fieldClass(
      FieldClass kind, List<StatsRow> moments, List<StatsRow> histogram) {
    Bins first = Bins.of(binsOf(histogram, 0, Scale.H));
    List<Map<String, Object>> sums = new ArrayList<>();
    StatsRow.groupBy(moments, row -> row.integer("k"))
        .forEach(
            (key, own) -> {
              int k = key.intValue();
              List<StatsRow> overRoot = binsOf(histogram, k, Scale.SQRT_N);
              Bins overH = Bins.of(binsOf(histogram, k, Scale.H));
              Map<String, Object> sum = new LinkedHashMap<>(StatsRow.pooledMoments(own));
              sum.put("law", TwelfthsLaw.of(first, overH).orElse(""));
              sum.put("overRoot", Bins.of(overRoot).points());
              sum.put("overH", overH.points());
              sum.put("octaves", octaves(own));
              sum.put("tails", tails(overRoot));
              model.ifPresent(random -> sum.put("limit", limit(random, kind, k)));
              sums.add(sum);
            });
    return Map.of(
        "chi2",
        kind.chi2(),
        "chi3",
        kind.chi3(),
        "residues",
        kind.residues(),
        "fields",
        first.total(),
        "sums",
        sums);
  }

  private static List<StatsRow> binsOf(List<StatsRow> histogram, int k, Scale scale) {
    return histogram.stream()
        .filter(row -> row.integer("k") == k && row.text("scale").equals(scale.toString()))
        .toList();
  }

  private static Map<String, Object> limit(RandomModel model, FieldClass kind, int k) {
    LimitLaw.Sum overRoot = LimitLaw.of(model).sum(kind, k, Scale.SQRT_N);
    return Map.of(
        "overRoot", overRoot.points(),
        "overH", LimitLaw.of(model).sum(kind, k, Scale.H).points(),
        "negative", overRoot.below(0),
        "zero", overRoot.atMost(0) - overRoot.below(0),
        "mean", model.mean(kind.chi2(), kind.chi3(), k),
        "variance", model.variance(kind.chi2(), kind.chi3(), k));
  }

  /** Pools the prime and the composite N of each octave. */
  private static List<Map<String, Object>> octaves(List<StatsRow> moments) {
    List<Map<String, Object>> octaves = new ArrayList<>();
    StatsRow.groupBy(moments, row -> row.integer("octave"))
        .forEach(
            (octave, rows) -> {
              Map<String, Object> pooled = new LinkedHashMap<>(StatsRow.pooledMoments(rows));
              pooled.put("octave", octave);
              octaves.add(pooled);
            });
    return octaves;
  }

  /** Returns the bins of the highest octave that has enough fields, and of a few below it. */
  private static List<Map<String, Object>> tails(List<StatsRow> histogram) {
    List<List<StatsRow>> octaves =
        StatsRow.groupBy(histogram, row -> row.integer("octave")).values().stream()
            .filter(rows -> StatsRow.total(rows, "fields") >= FEWEST_FOR_TAILS)
            .toList();
    List<Map<String, Object>> tails = new ArrayList<>();
    int step = Math.max(1, octaves.size() / TAIL_OCTAVES);
    for (int i = octaves.size() - 1; i >= 0 && tails.size() < TAIL_OCTAVES; i -= step) {
      List<StatsRow> rows = octaves.get(i);
      tails.add(0, Map.of("octave", rows.get(0).integer("octave"), "bins", Bins.of(rows).points()));
    }
    return tails;
  }

  private static List<?> objects(List<StatsRow> rows) {
    return rows.stream().map(StatsRow::toMap).toList();
  }
}
