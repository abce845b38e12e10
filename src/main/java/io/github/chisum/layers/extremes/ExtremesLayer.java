package io.github.chisum.layers.extremes;

import io.github.chisum.arithmetic.Discriminant;
import io.github.chisum.arithmetic.Range;
import io.github.chisum.engine.direct.HalfPeriod;
import io.github.chisum.engine.methods.Grid;
import io.github.chisum.engine.path.Picture;
import io.github.chisum.engine.rows.Block;
import io.github.chisum.engine.rows.Detail;
import io.github.chisum.engine.rows.Family;
import io.github.chisum.engine.rows.Method;
import io.github.chisum.engine.rows.RowRequest;
import io.github.chisum.engine.rows.Rows;
import io.github.chisum.engine.rows.Twelfths;
import io.github.chisum.engine.series.Series;
import io.github.chisum.stats.Bins;
import io.github.chisum.stats.Coverage;
import io.github.chisum.stats.Statistic;
import io.github.chisum.stats.StatsRow;
import io.github.chisum.stats.Totals;
import io.github.chisum.table.BlockRecord;
import io.github.chisum.table.Layer;
import io.github.chisum.table.LayerPass;
import io.github.chisum.table.Placement;
import io.github.chisum.table.StoredStatistics;
import io.github.chisum.table.View;
import io.github.chisum.table.codec.ColumnBatch;
import io.github.chisum.table.codec.StoredColumn;
import java.io.DataInput;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The {@link Extremes} of each field. */
public record ExtremesLayer() implements Layer, Layer.Provider {
  static final Statistic SUMMARY =
      new Statistic(
          "extremes_summary",
          "octave INT, prime BOOLEAN, fields BIGINT, never_negative BIGINT, mean DOUBLE, min"
              + " DOUBLE, max DOUBLE");
  static final Statistic HISTOGRAM =
      new Statistic(
          "extremes_histogram",
          "octave INT, prime BOOLEAN, quantity STRING, bin_from DOUBLE, bin_to DOUBLE, fields"
              + " BIGINT");

  @Override
  public List<Layer> layers() {
    return List.of(this);
  }

  @Override
  public String name() {
    return "extremes";
  }

  @Override
  public Description description() {
    return new Description(
        "extremes of the partial sums",
        "--extremes",
        "The extremes of every row came out the same in two walks, and so did samples up to 2^32 by"
            + " another method.");
  }

  @Override
  public List<StoredColumn> columns() {
    return Stream.concat(Stream.of("n"), Extremes.NAMES.stream())
        .map(StoredColumn::number)
        .map(column -> column.name().equals("first_negative") ? column.orNull() : column)
        .toList();
  }

  @Override
  public List<Statistic> statistics() {
    return List.of(SUMMARY, HISTOGRAM);
  }

  @Override
  public Totals emptyTotals() {
    return new ExtremesTotals();
  }

  @Override
  public Totals readTotals(Coverage block, DataInput in) throws IOException {
    return ExtremesTotals.read(in);
  }

  @Override
  public Placement placement() {
    return Placement.OWN_BLOCKS;
  }

  /** Their h and twelfths come from forms, and owe nothing to the bits of χ. */
  @Override
  public List<Block> blocks(Range range, Family family) {
    Extremes.requireWithinLimit(range.to());
    return Grid.blocks(
        range,
        range.to() < 1L << 24 ? Method.SIEVE : Method.SHANKS,
        family,
        ExtremesLayer::gridSeconds,
        0);
  }

  @Override
  public Detail detail(Block block) {
    return Detail.TWELFTHS;
  }

  /**
   * Returns the nominal time that cuts the grid. Stored blocks of another grid stay as they are.
   */
  private static double gridSeconds(RowRequest rows) {
    double n = rows.middle();
    return rows.fields() * Extremes.seconds(n) + 2e-9 * Math.min(n, 0x1p24);
  }

  @Override
  public Cost cost(RowRequest rows) {
    // A prime N costs more than most, since its character is no product of short tables.
    double seconds = gridSeconds(rows) * (rows.family().primes() ? 2.5 : 1);
    Range range = rows.range();
    long samples = range.from() > Method.DIRECT_LIMIT ? 0 : HalfPeriod.heapBytes(range.to());
    long search = range.to() > ExtremesFinder.PLAIN_LIMIT ? Picture.heapBytes(range.to()) : 0;
    return new Cost(seconds, 12 * rows.fields(), Math.max(samples + search / 8, search));
  }

  @Override
  public LayerPass writer(LayerPass.Context context) {
    ExtremesFinder finder = new ExtremesFinder();
    ExtremesTotals totals = new ExtremesTotals();
    BiConsumer<Rows, long[][]> check = check(context, 0, totals);
    return LayerPass.of(
        totals,
        (fields, batch) -> {
          long[][] values = batch.afterN();
          for (int row = 0; row < fields.size; row++) {
            List<@Nullable Long> found =
                finder
                    .find(
                        new Discriminant(-fields.n[row]),
                        fields.h[row],
                        context.progress().part(1 / context.rows().fields()))
                    .values();
            for (int column = 0; column < values.length; column++) {
              values[column][row] = Objects.requireNonNullElse(found.get(column), ColumnBatch.NULL);
            }
          }
          check.accept(fields, values);
        });
  }

  @Override
  public LayerPass verifier(LayerPass.Context context, BlockRecord recorded) {
    ExtremesFinder finder = new ExtremesFinder();
    ExtremesTotals totals = new ExtremesTotals();
    BiConsumer<Rows, long[][]> check = check(context, 1, totals);
    return LayerPass.of(
        totals,
        (fields, batch) -> {
          long[][] values = batch.afterN();
          check.accept(fields, values);
          for (int row = 0; row < fields.size; row++) {
            Discriminant d = new Discriminant(-fields.n[row]);
            ExtremesChecks.requireEqual(
                d.d(),
                stored(values, row),
                finder.find(
                    d, fields.h[row], context.progress().part(1 / context.rows().fields())));
          }
        });
  }

  private static Extremes stored(long[][] values, int row) {
    long first = values[4][row] == ColumnBatch.NULL ? 0 : values[4][row];
    return new Extremes(values[0][row], values[1][row], values[2][row], values[3][row], first);
  }

  private static BiConsumer<Rows, long[][]> check(
      LayerPass.Context context, int phase, ExtremesTotals totals) {
    Set<Long> samples = ExtremesChecks.samples(context.rows(), phase);
    return (fields, values) -> {
      for (int row = 0; row < fields.size; row++) {
        Discriminant d = new Discriminant(-fields.n[row]);
        Extremes found = stored(values, row);
        long[] twelfths =
            d.n() <= 4
                ? Arrays.copyOf(Series.sums(d, 12).e(), Rows.SUMS)
                : Twelfths.fromFirst(d.n(), fields.h[row], fields.e[0][row]);
        ExtremesChecks.check(d, twelfths, found);
        if (samples.contains(d.n())) {
          ExtremesChecks.checkSample(d, fields.h[row], found, context.progress());
        }
      }
      totals.add(fields, values);
    };
  }

  @Override
  public List<View> views() {
    return List.of(
        new View(
            "extremes",
            "d BIGINT, n BIGINT, h BIGINT, prime BOOLEAN, "
                + String.join(" BIGINT, ", Extremes.NAMES)
                + " BIGINT",
            "SELECT -n AS d, n, h, omega = 1 AND n % 2 = 1 AS prime, "
                + String.join(", ", Extremes.NAMES)
                + " FROM {rows} AS own JOIN {fields} AS fields USING (n)"));
  }

  @Override
  public Optional<ReportPart> report(StoredStatistics statistics) throws IOException {
    Map<String, Object> histograms = new TreeMap<>();
    StatsRow.groupBy(statistics.read(HISTOGRAM), row -> row.text("quantity"))
        .forEach(
            (quantity, rows) ->
                histograms.put(
                    quantity,
                    Map.of(
                        "all",
                        Bins.of(rows).points(),
                        "prime",
                        Bins.of(
                                rows.stream()
                                    .filter(row -> row.text("prime").equals("true"))
                                    .toList())
                            .points())));
    List<?> summary = statistics.read(SUMMARY).stream().map(StatsRow::toMap).toList();
    return summary.isEmpty()
        ? Optional.empty()
        : Optional.of(
            new ReportPart("extremes", Map.of("summary", summary, "histograms", histograms)));
  }
}
