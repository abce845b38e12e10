package io.github.chisum.layers.sums;

import io.github.chisum.arithmetic.BadInputException;
import io.github.chisum.arithmetic.Range;
import io.github.chisum.engine.checks.GroupLaw;
import io.github.chisum.engine.methods.Algorithm;
import io.github.chisum.engine.methods.Algorithms;
import io.github.chisum.engine.methods.ClassNumbers;
import io.github.chisum.engine.methods.Grid;
import io.github.chisum.engine.rows.Block;
import io.github.chisum.engine.rows.Detail;
import io.github.chisum.engine.rows.Family;
import io.github.chisum.engine.rows.Method;
import io.github.chisum.engine.rows.RowRequest;
import io.github.chisum.engine.rows.Rows;
import io.github.chisum.engine.rows.SumFormulas;
import io.github.chisum.engine.series.WindowSeries;
import io.github.chisum.layers.SumViews;
import io.github.chisum.stats.Coverage;
import io.github.chisum.stats.Statistic;
import io.github.chisum.stats.StatsRow;
import io.github.chisum.stats.Totals;
import io.github.chisum.table.BlockRecord;
import io.github.chisum.table.BlockWork;
import io.github.chisum.table.Layer;
import io.github.chisum.table.LayerPass;
import io.github.chisum.table.Layout;
import io.github.chisum.table.Placement;
import io.github.chisum.table.StoredStatistics;
import io.github.chisum.table.View;
import io.github.chisum.table.codec.StoredColumn;
import java.io.DataInput;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The sums E_k(B) for one base. The other half of them follows from E_(B−1−k) = −E_k, unless N
 * divides B.
 */
public record SumsLayer(int base) implements Layer {
  static final Statistic MOMENTS =
      new Statistic(
          "sums_moments",
          "octave INT, base INT, signs STRING, prime BOOLEAN, k INT, fields BIGINT, negative"
              + " BIGINT, zero BIGINT, positive BIGINT, mean DOUBLE, variance DOUBLE, skewness"
              + " DOUBLE, kurtosis DOUBLE, min DOUBLE, max DOUBLE, model_mean DOUBLE,"
              + " model_variance DOUBLE");
  static final Statistic HISTOGRAM =
      new Statistic(
          "sums_histogram",
          "octave INT, base INT, signs STRING, prime BOOLEAN, k INT, scale STRING, bin_from DOUBLE,"
              + " bin_to DOUBLE, fields BIGINT");

  /** A narrower block would leave most of the lanes empty. */
  private static final long LEAST_WIDTH = 1024;

  /** Offers a layer for each base. */
  public static final class Provider implements Layer.Provider {
    @Override
    public List<Layer> layers() {
      return IntStream.rangeClosed(2, WindowSeries.GREATEST_BASE)
          .<Layer>mapToObj(SumsLayer::new)
          .toList();
    }
  }

  public SumsLayer {
    if (base < 2 || base > WindowSeries.GREATEST_BASE) {
      throw new BadInputException(
          "The base of a table must be from 2 to 120, not "
              + base
              + ". For single fields, classno takes bases to 1000.");
    }
  }

  @Override
  public String name() {
    return "sums_" + base;
  }

  @Override
  public Description description() {
    return new Description(
        "sums in base " + base,
        "--base " + base,
        "The sums of each base meet all their relations, the companions that give them pass the"
            + " group law, and samples came out the same again.");
  }

  @Override
  public List<StoredColumn> columns() {
    return Stream.concat(Stream.of("n"), IntStream.range(0, base / 2).mapToObj(k -> "e" + k))
        .map(StoredColumn::number)
        .toList();
  }

  private String each(IntFunction<String> ofK, String between) {
    return IntStream.range(0, base / 2).mapToObj(ofK).collect(Collectors.joining(between));
  }

  @Override
  public List<Statistic> statistics() {
    return List.of(MOMENTS, HISTOGRAM);
  }

  @Override
  public String statisticsFile(Statistic statistic) {
    return Layout.folder(statistic) + "/" + name() + ".parquet";
  }

  @Override
  public Totals emptyTotals() {
    return new SumsTotals(base);
  }

  @Override
  public Totals readTotals(Coverage block, DataInput in) throws IOException {
    return SumsTotals.read(base, in);
  }

  @Override
  public Placement placement() {
    return Placement.OWN_BLOCKS;
  }

  /**
   * Sums from class numbers take the blocks of a table without twelfths, halved where a task would
   * not fit in its memory.
   */
  @Override
  public List<Block> blocks(Range range, Family family) {
    if (!SumFormulas.covers(base)) {
      return Grid.blocks(
          range, Method.SERIES, family, rows -> SumsCost.gridSeconds(base, rows), LEAST_WIDTH);
    }
    return Grid.blocks(range, Method.AUTO, family, Detail.CLASS_NUMBERS).stream()
        .flatMap(block -> fitting(block, family))
        .toList();
  }

  private Stream<Block> fitting(Block block, Family family) {
    RowRequest rows = new RowRequest(block, family, Detail.CLASS_NUMBERS);
    Range range = block.range();
    if (block.method() != Method.SIEVE
        || Algorithms.heapBytes(rows) + cost(rows).heapBytes() <= BlockWork.MOST_BYTES) {
      return Stream.of(block);
    }
    // The cut is at the roundest number of the block, so it does not depend on the range of the
    // run.
    long cut = range.to() & -Long.highestOneBit(range.from() ^ range.to());
    return Stream.of(new Range(range.from(), cut - 1), new Range(cut, range.to()))
        .flatMap(half -> fitting(new Block(half, block.method()), family));
  }

  /** Returns the method's way to the companions, unless the series makes this block. */
  private Optional<Algorithm.ByClassNumbers> byClassNumbers(Block block) {
    return Algorithms.of(block.method())
        .byClassNumbers()
        .filter(method -> SumFormulas.covers(base));
  }

  @Override
  public boolean canJoinFields(Block block) {
    return byClassNumbers(block).isPresent();
  }

  /** Most of it goes into the random model. */
  @Override
  public double statisticsSeconds() {
    return 0.04 + 1.6e-5 * base * base;
  }

  @Override
  public int modelBase() {
    return base;
  }

  /** The series gives h as well. */
  @Override
  public Detail detail(Block block) {
    return byClassNumbers(block).isPresent() ? Detail.CLASS_NUMBERS : Detail.DISCRIMINANTS;
  }

  @Override
  public Cost cost(RowRequest rows) {
    return byClassNumbers(rows.block())
        .map(method -> SumsCost.fromCompanions(base, rows, method))
        .orElseGet(() -> SumsCost.bySeries(base, rows));
  }

  @Override
  public LayerPass writer(LayerPass.Context context) {
    Algorithm.ByClassNumbers method = byClassNumbers(context.rows().block()).orElse(null);
    if (method != null) {
      CompanionSums sums = new CompanionSums(base);
      ClassNumbers source = sums.start(method, context);
      return pass(
          context,
          0,
          (fields, e) -> {
            sums.fill(fields, source, e);
            sums.check(fields, e);
          });
    }
    WindowSeries series = new WindowSeries(base, context.rows().range().to());
    GroupLaw law = new GroupLaw();
    SumsChecks checks = new SumsChecks(base, context.rows().range().to());
    return pass(
        context,
        0,
        (fields, e) -> {
          series.fill(fields, e, context.progress());
          law.check(fields, Detail.CLASS_NUMBERS);
          checks.check(fields, e);
        });
  }

  /**
   * Stored sums get the check by their companions wherever the base has one, even if the series has
   * made them.
   */
  @Override
  public LayerPass verifier(LayerPass.Context context, BlockRecord recorded) {
    return pass(
        context,
        1,
        SumFormulas.covers(base)
            ? new CompanionSums(base)::check
            : new SumsChecks(base, context.rows().range().to())::check);
  }

  /**
   * Returns a pass that does some work on the sums of each batch, compares the samples of a phase,
   * and tallies.
   */
  private LayerPass pass(LayerPass.Context context, int phase, BiConsumer<Rows, long[][]> work) {
    SumsSamples samples = new SumsSamples(base, context.rows(), phase);
    SumsTotals totals = new SumsTotals(base);
    return LayerPass.of(
        totals,
        (fields, batch) -> {
          long[][] e = batch.afterN();
          work.accept(fields, e);
          samples.check(fields, e);
          totals.add(fields, e);
        });
  }

  /** Theorem 3.2 gives h from a row's own sums, which spares a join. */
  @Override
  public List<View> views() {
    String h =
        "IF(n > "
            + Math.max(base, 4)
            + ", ("
            + each(k -> (base - 1 - 2 * k) + " * e" + k, " + ")
            + ") DIV ("
            + base
            + " - kronecker(-n, "
            + base
            + ")), class_number(-n))";
    String first = "-n AS d, " + base + " AS base";
    return List.of(
        new View(
            name(),
            "d BIGINT, n BIGINT, h BIGINT, " + each(k -> "e" + k + " BIGINT", ", "),
            "SELECT -n AS d, n, " + h + " AS h, " + each(k -> "e" + k, ", ") + " FROM {rows}",
            "SELECT -n AS d, n, h, "
                + each(k -> "own.e" + k, ", ")
                + " FROM {rows} AS own JOIN {fields} AS fields USING (n)"),
        new View(
                "sums",
                "d BIGINT, base INT, k INT, e BIGINT",
                SumViews.forSpark(first, base),
                SumViews.forDuckDb(first, base))
            .withConstant("base", base));
  }

  @Override
  public Optional<ReportPart> report(StoredStatistics statistics) throws IOException {
    List<StatsRow> moments = statistics.read(MOMENTS);
    return moments.isEmpty()
        ? Optional.empty()
        : Optional.of(new ReportPart("sums", SumsReport.of(base, moments, statistics)));
  }
}
