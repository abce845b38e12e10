package io.github.chisum.layers.fields;

import io.github.chisum.engine.Rows;
import io.github.chisum.stats.Bins;
import io.github.chisum.stats.FieldClass;
import io.github.chisum.stats.RandomModel;
import io.github.chisum.stats.Statistic;
import io.github.chisum.stats.StatsRow;
import io.github.chisum.table.StoredStatistics;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;

/** What the report draws of the fields, as maps and lists ready for JSON. */
final class FieldsReport {
  private static final int DRAWS = 300_000;

  private FieldsReport() {}

  static Map<String, Object> of(StoredStatistics stored) throws IOException {
    List<StatsRow> moments =
        stored.has(Statistic.MOMENTS) ? stored.read(Statistic.MOMENTS) : List.of();
    List<StatsRow> histogram = moments.isEmpty() ? List.of() : stored.read(Statistic.HISTOGRAM);
    RandomModel.Draw[] draws = RandomModel.ALL.draws(DRAWS);
    List<Map<String, Object>> classes = new ArrayList<>();
    for (FieldClass kind : FieldClass.ALL) {
      List<StatsRow> own = moments.stream().filter(row -> row.inClass(kind)).toList();
      if (!own.isEmpty()) {
        classes.add(
            fieldClass(
                kind, own, histogram.stream().filter(row -> row.inClass(kind)).toList(), draws));
      }
    }
    return Map.of(
        "classes",
        classes,
        "draws",
        DRAWS,
        "divisibility",
        objects(stored.read(Statistic.DIVISIBILITY)),
        "records",
        objects(stored.read(Statistic.RECORDS)));
  }

  private static Map<String, Object> fieldClass(
      FieldClass kind, List<StatsRow> moments, List<StatsRow> histogram, RandomModel.Draw[] draws) {
    int a = kind.chi2();
    int b = kind.chi3();
    Bins first = bins(histogram, 0, "h");
    List<Map<String, Object>> sums = new ArrayList<>();
    for (int i = 0; i < Rows.SUMS; i++) {
      int k = i;
      List<StatsRow> own = moments.stream().filter(row -> row.integer("k") == k).toList();
      Bins overH = bins(histogram, k, "h");
      sums.add(
          Map.of(
              "alwaysZero", StatsRow.total(own, "zero") == StatsRow.total(own, "fields"),
              "law", TwelfthsLaw.of(first, overH).orElse(""),
              "overRoot", bins(histogram, k, "sqrt_n").points(),
              "overH", overH.points(),
              "modelOverRoot", model(draws, draw -> draw.overRoot(a, b, k)),
              "modelOverH", model(draws, draw -> draw.overH(a, b, k)),
              "modelMean", RandomModel.ALL.mean(a, b, k),
              "modelVariance", RandomModel.ALL.variance(a, b, k),
              "octaves", octaves(own)));
    }
    return Map.of(
        "chi2", a, "chi3", b, "residues", kind.residues(), "fields", first.total(), "sums", sums);
  }

  private static Bins bins(List<StatsRow> histogram, int k, String scale) {
    return Bins.of(
        histogram.stream()
            .filter(row -> row.integer("k") == k && row.text("scale").equals(scale))
            .toList());
  }

  private static List<double[]> model(
      RandomModel.Draw[] draws, ToDoubleFunction<RandomModel.Draw> value) {
    return Bins.of(Arrays.stream(draws).mapToDouble(value)).points();
  }

  /** Pools the prime and the composite N of each octave. */
  private static List<Map<String, Object>> octaves(List<StatsRow> moments) {
    List<Map<String, Object>> octaves = new ArrayList<>();
    StatsRow.groupBy(moments, row -> row.integer("octave"))
        .forEach(
            (octave, rows) -> {
              long fields = StatsRow.total(rows, "fields");
              double mean = StatsRow.average(rows, row -> row.real("mean"));
              double variance = StatsRow.pooledVariance(rows);
              double negative = (double) StatsRow.total(rows, "negative") / (double) fields;
              octaves.add(
                  Map.of(
                      "octave",
                      octave,
                      "fields",
                      fields,
                      "mean",
                      mean,
                      "variance",
                      variance,
                      "negative",
                      negative));
            });
    return octaves;
  }

  private static List<?> objects(List<StatsRow> rows) {
    return rows.stream().map(StatsRow::toMap).toList();
  }
}
