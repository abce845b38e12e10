package io.github.chisum.layers.extremes;

import io.github.chisum.Internal;
import io.github.chisum.arithmetic.Discriminant;
import io.github.chisum.arithmetic.Range;
import io.github.chisum.engine.rows.Block;
import io.github.chisum.engine.rows.Detail;
import io.github.chisum.engine.rows.Family;
import io.github.chisum.engine.methods.Grid;
import io.github.chisum.engine.rows.Method;
import io.github.chisum.engine.rows.RowRequest;
import io.github.chisum.engine.rows.Rows;
import io.github.chisum.engine.rows.Twelfths;
import io.github.chisum.engine.direct.HalfPeriod;
import io.github.chisum.stats.Bins;
import io.github.chisum.stats.Coverage;
import io.github.chisum.stats.StatsRow;
import io.github.chisum.stats.StatsSchema;
import io.github.chisum.stats.Totals;
import io.github.chisum.table.BlockRecord;
import io.github.chisum.table.Layer;
import io.github.chisum.table.LayerPass;
import io.github.chisum.table.Placement;
import io.github.chisum.table.StoredStatistics;
import io.github.chisum.table.codec.ColumnBatch;
import io.github.chisum.table.codec.StoredColumn;
import java.io.DataInput;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The {@link Extremes} of each field, at N/2 steps a row. */
@Internal
public record ExtremesLayer() implements Layer, Layer.Provider {
  static final StatsSchema SUMMARY =
      new StatsSchema(
          "extremes_summary",
          "octave INT, prime BOOLEAN, fields BIGINT, never_negative BIGINT, mean DOUBLE, min"
              + " DOUBLE, max DOUBLE");
  static final StatsSchema HISTOGRAM =
      new StatsSchema(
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
        "The extremes of every row came out the same when found again, and so did samples term by"
            + " term.");
  }

  @Override
  public List<StoredColumn> columns() {
    return Stream.concat(Stream.of("n"), Extremes.NAMES.stream())
        .map(StoredColumn::number)
        .map(column -> column.name().equals("first_negative") ? column.orNull() : column)
        .toList();
  }

  @Override
  public List<StatsSchema> statistics() {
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
        range.to() < 1L << 28 ? Method.SIEVE : Method.SHANKS,
        family,
        ExtremesLayer::gridSeconds,
        0);
  }

  @Override
  public Detail detail(Block block) {
    return Detail.TWELFTHS;
  }

  /**
   * Returns the nominal time that cuts the grid, whose constants must never change. A term costs
   * more as the tables outgrow the caches.
   */
  private static double gridSeconds(RowRequest rows) {
    double n = rows.middle();
    double nanos = 0.13 * n * (1 + Math.min(n, 1e9) / 2e8) + 8000;
    return (rows.fields() * nanos + 2 * n) / 1e9;
  }

  @Override
  public Cost cost(RowRequest rows) {
    // A prime N costs more than most, since its character is no product of short tables.
    double n = rows.middle();
    double seconds =
        rows.family().primes() ? rows.fields() * 0.4e-9 * n * (1 + n / 4e9) : gridSeconds(rows);
    return new Cost(seconds, 12 * rows.fields(), HalfPeriod.heapBytes(rows.range().to()));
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
            context.cancelCheck().run();
            List<@Nullable Long> found =
                finder.find(new Discriminant(-fields.n[row]), fields.h[row]).values();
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
            context.cancelCheck().run();
            Discriminant d = new Discriminant(-fields.n[row]);
            ExtremesChecks.requireEqual(d, stored(values, row), finder.find(d, fields.h[row]));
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
        ExtremesChecks.check(d, Twelfths.fromFirst(d.n(), fields.h[row], fields.e[0][row]), found);
        if (samples.contains(d.n())) {
          ExtremesChecks.walkAgain(d, found, context.cancelCheck());
        }
      }
      totals.add(fields, values);
    };
  }

  @Override
  public Map<String, String> views() {
    return Map.of(
        "extremes",
        "SELECT -n AS d, n, h, omega = 1 AND n % 2 = 1 AS prime, "
            + String.join(", ", Extremes.NAMES)
            + " FROM stored JOIN fields USING (n)");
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
