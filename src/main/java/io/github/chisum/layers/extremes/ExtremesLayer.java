package io.github.chisum.layers.extremes;

import io.github.chisum.Internal;
import io.github.chisum.arithmetic.Discriminant;
import io.github.chisum.arithmetic.Range;
import io.github.chisum.engine.Block;
import io.github.chisum.engine.Detail;
import io.github.chisum.engine.Grid;
import io.github.chisum.engine.Method;
import io.github.chisum.engine.Rows;
import io.github.chisum.engine.Twelfths;
import io.github.chisum.engine.direct.HalfPeriod;
import io.github.chisum.stats.Column;
import io.github.chisum.stats.Coverage;
import io.github.chisum.stats.StatsRow;
import io.github.chisum.stats.StatsSchema;
import io.github.chisum.stats.Totals;
import io.github.chisum.table.BlockRecord;
import io.github.chisum.table.ExtraLayer;
import io.github.chisum.table.LayerWriter;
import io.github.chisum.table.NumberRows;
import io.github.chisum.table.StoredStatistics;
import io.github.chisum.table.Table;
import java.io.DataInput;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.jspecify.annotations.Nullable;

/** The {@link Extremes} of each field, at N/2 steps a row. */
@Internal
public record ExtremesLayer() implements ExtraLayer, ExtraLayer.Provider {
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

  private static final String NULLABLE = "first_negative";

  @Override
  public List<ExtraLayer> layers() {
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
  public List<Column> columns() {
    return Column.parse("n BIGINT, " + String.join(" BIGINT, ", Extremes.NAMES) + " BIGINT");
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
  public boolean sharesBlocks() {
    return false;
  }

  /** Their h and twelfths come from forms, and owe nothing to the bits of χ. */
  @Override
  public List<Block> blocks(Range range) {
    Extremes.requireWithinLimit(range.to());
    return Grid.blocks(
        range,
        range.to() < 1L << 28 ? Method.SIEVE : Method.SHANKS,
        block -> cost(block).seconds(),
        0);
  }

  @Override
  public Detail detail() {
    return Detail.TWELFTHS;
  }

  /**
   * Fitted to {@code jobs/benchmark extremes}. A term costs more as the tables outgrow the caches.
   */
  @Override
  public Cost cost(Block block) {
    double n = (double) (block.range().from() + block.range().to()) / 2;
    double nanos = 0.13 * n * (1 + Math.min(n, 1e9) / 2e8) + 8000;
    return new Cost(
        (block.fields() * nanos + 2 * n) / 1e9,
        12 * block.fields(),
        HalfPeriod.heapBytes(block.range().to()));
  }

  @Override
  public LayerWriter writer(Block block, @Nullable FSDataOutputStream out, Runnable cancelCheck)
      throws IOException {
    NumberRows.Writer file = new NumberRows.Writer(columns(), out, NULLABLE);
    ExtremesFinder finder = new ExtremesFinder();
    ExtremesTotals totals = new ExtremesTotals();
    NumberRows.Check check = check(block, 0, totals, cancelCheck);
    long[][] values = new long[Extremes.NAMES.size()][Rows.CAPACITY];
    return new LayerWriter() {
      @Override
      public void add(Rows fields) throws IOException {
        for (int row = 0; row < fields.size; row++) {
          cancelCheck.run();
          List<@Nullable Long> found =
              finder.find(new Discriminant(-fields.n[row]), fields.h[row]).values();
          for (int column = 0; column < values.length; column++) {
            values[column][row] = Objects.requireNonNullElse(found.get(column), NumberRows.NULL);
          }
        }
        check.accept(fields, values);
        file.add(fields, values);
      }

      @Override
      public BlockRecord finish() throws IOException {
        return new BlockRecord(file.finish(block), totals);
      }
    };
  }

  @Override
  public Verifier verifier(Table table, Block block, Runnable cancelCheck) throws IOException {
    ExtremesTotals totals = new ExtremesTotals();
    NumberRows.Check check = check(block, 1, totals, cancelCheck);
    ExtremesFinder finder = new ExtremesFinder();
    return NumberRows.verifier(
        table,
        this,
        block,
        totals,
        (fields, values) -> {
          check.accept(fields, values);
          for (int row = 0; row < fields.size; row++) {
            cancelCheck.run();
            Discriminant d = new Discriminant(-fields.n[row]);
            ExtremesChecks.requireEqual(d, stored(values, row), finder.find(d, fields.h[row]));
          }
        },
        NULLABLE);
  }

  private static Extremes stored(long[][] values, int row) {
    long first = values[4][row] == NumberRows.NULL ? 0 : values[4][row];
    return new Extremes(values[0][row], values[1][row], values[2][row], values[3][row], first);
  }

  private static NumberRows.Check check(
      Block block, int phase, ExtremesTotals totals, Runnable cancelCheck) {
    Set<Long> samples = ExtremesChecks.samples(block.range(), phase);
    return (fields, values) -> {
      for (int row = 0; row < fields.size; row++) {
        Discriminant d = new Discriminant(-fields.n[row]);
        Extremes found = stored(values, row);
        ExtremesChecks.check(d, Twelfths.fromFirst(d.n(), fields.h[row], fields.e[0][row]), found);
        if (samples.contains(d.n())) {
          ExtremesChecks.walkAgain(d, found, cancelCheck);
        }
      }
      totals.add(fields, values);
    };
  }

  @Override
  public Map<String, String> views() {
    return Map.of(
        "extremes",
        "SELECT d, n, h, omega = 1 AND n % 2 = 1 AS prime, "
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
                        StatsRow.pooledBins(rows),
                        "prime",
                        StatsRow.pooledBins(
                            rows.stream()
                                .filter(row -> row.text("prime").equals("true"))
                                .toList()))));
    List<?> summary = statistics.read(SUMMARY).stream().map(StatsRow::toMap).toList();
    return summary.isEmpty()
        ? Optional.empty()
        : Optional.of(
            new ReportPart("extremes", Map.of("summary", summary, "histograms", histograms)));
  }
}
