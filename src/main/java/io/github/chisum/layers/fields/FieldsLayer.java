package io.github.chisum.layers.fields;

import io.github.chisum.CheckFailedException;
import io.github.chisum.engine.checks.CheckPolicy;
import io.github.chisum.engine.checks.ShareCheck;
import io.github.chisum.engine.methods.Samples;
import io.github.chisum.engine.rows.Block;
import io.github.chisum.engine.rows.Detail;
import io.github.chisum.engine.rows.Laws;
import io.github.chisum.engine.rows.RowRequest;
import io.github.chisum.engine.rows.Rows;
import io.github.chisum.layers.SumViews;
import io.github.chisum.stats.Coverage;
import io.github.chisum.stats.Statistic;
import io.github.chisum.stats.Totals;
import io.github.chisum.table.BlockRecord;
import io.github.chisum.table.Contents;
import io.github.chisum.table.Field;
import io.github.chisum.table.Layer;
import io.github.chisum.table.LayerPass;
import io.github.chisum.table.Layout;
import io.github.chisum.table.Placement;
import io.github.chisum.table.StoredStatistics;
import io.github.chisum.table.View;
import io.github.chisum.table.codec.ColumnBatch;
import io.github.chisum.table.codec.StoredColumn;
import java.io.DataInput;
import java.io.IOException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** A row for each field, with those columns of {@link Field} that the detail asks for. */
public record FieldsLayer(Detail detail) implements Layer {
  private static final Set<Statistic> OF_TWELFTHS =
      Set.of(FieldStatistics.MOMENTS, FieldStatistics.HISTOGRAM, FieldStatistics.SIGN_PATTERNS);

  /** Makes the layer with every column. */
  public FieldsLayer() {
    this(Detail.TWELFTHS);
  }

  @Override
  public Layer forTable(Detail stored) {
    return new FieldsLayer(stored);
  }

  @Override
  public Map<String, String> leftOutOf(Contents contents) {
    Map<String, String> causes = new HashMap<>();
    if (!contents.hasTwelfths()) {
      Stream.of(
              Stream.of("twelfths"),
              OF_TWELFTHS.stream().map(statistic -> statistic.name()),
              Stream.of(Field.values())
                  .filter(field -> field.detail() == Detail.TWELFTHS)
                  .map(field -> field.column().name()))
          .flatMap(names -> names)
          .forEach(name -> causes.put(name, "--no-twelfths"));
    }
    if (!contents.family().isAll()) {
      causes.put("orders", contents.family().flags().strip());
    }
    return causes;
  }

  /** The columns d and method follow from n and the block. */
  @Override
  public Consumer<ColumnBatch> checkOfUndigested() {
    Rows rows = new Rows();
    return batch -> Field.load(fields(), batch, rows);
  }

  @Override
  public String name() {
    return Layout.FIELDS;
  }

  @Override
  public Detail detail(Block block) {
    return detail;
  }

  @Override
  public String prefix() {
    return "";
  }

  @Override
  public Description description() {
    return new Description(
        "fields",
        "",
        "Every digest matches, and every row obeys genus theory"
            + (detail == Detail.TWELFTHS ? " and the relations." : "."));
  }

  @Override
  public int format() {
    return 1;
  }

  List<Field> fields() {
    return Field.upTo(detail);
  }

  @Override
  public List<StoredColumn> columns() {
    return Field.stored(fields());
  }

  @Override
  public List<Statistic> statistics() {
    return FieldStatistics.ALL.stream()
        .filter(statistic -> detail == Detail.TWELFTHS || !OF_TWELFTHS.contains(statistic))
        .toList();
  }

  @Override
  public Totals emptyTotals() {
    return new Summary();
  }

  @Override
  public Totals readTotals(Coverage block, DataInput in) throws IOException {
    return new Summary(block, Tally.read(in));
  }

  @Override
  public Placement placement() {
    return Placement.BASE;
  }

  /** The time and the heap of the source include this layer's. */
  @Override
  public Cost cost(RowRequest rows) {
    return new Cost(0, rows.diskBytes(), 0);
  }

  @Override
  public LayerPass writer(LayerPass.Context context) {
    CheckPolicy.RowChecks checks = context.policy().start(context.rows());
    return new FieldsPass(detail, context.seriesChecks()) {
      @Override
      void check(Rows rows, ColumnBatch batch) {
        checks.add(rows);
        Field.copy(fields(), rows, batch);
      }

      @Override
      BlockRecord record(Coverage coverage, Summary summary) {
        return new BlockRecord(coverage, summary, checks.result());
      }
    };
  }

  /**
   * The rows that this pass gets have only n and ω, from a new sieve. Its record counts the samples
   * that it has taken itself.
   */
  @Override
  public LayerPass verifier(LayerPass.Context context, BlockRecord recorded) {
    ShareCheck checks = new ShareCheck(context.rows(), recorded.checks().share(), context.policy());
    Samples samples = Samples.forVerifying(context.rows());
    Rows stored = new Rows();
    return new FieldsPass(detail, recorded.coverage()::seriesChecks) {
      @Override
      void check(Rows rows, ColumnBatch batch) {
        Field.load(fields(), batch, stored);
        int row = Arrays.mismatch(stored.omega, 0, rows.size, rows.omega, 0, rows.size);
        if (row >= 0) {
          throw new CheckFailedException(
              rows.n[row], "omega = " + stored.omega[row] + " in the place of " + rows.omega[row]);
        }
        Field.load(fields(), batch, rows);
        Laws.check(rows, detail);
        // The samples mark a row of their own as fully checked, so they get a copy.
        samples.check(stored, detail);
        checks.add(rows);
      }

      @Override
      BlockRecord record(Coverage coverage, Summary summary) {
        return new BlockRecord(
            coverage.withChecks(coverage.fullChecks(), samples.seriesChecks()),
            summary,
            new CheckPolicy.Result(false, checks.finish()));
      }
    };
  }

  @Override
  public List<View> views() {
    return List.of(
        View.ofFiles("fields", fields().stream().map(Field::column).toList()),
        new View(
            "orders",
            "d BIGINT, n BIGINT, conductor BIGINT, field_d BIGINT, h BIGINT, hurwitz12 BIGINT",
            "SELECT * FROM {orders}"),
        new View(
            "twelfths",
            "d BIGINT, k INT, e BIGINT",
            SumViews.forSpark("d", 12),
            SumViews.forDuckDb("d", 12)));
  }

  @Override
  public Optional<ReportPart> report(StoredStatistics statistics) throws IOException {
    return Optional.of(new ReportPart("fields", FieldsReport.of(statistics)));
  }
}
