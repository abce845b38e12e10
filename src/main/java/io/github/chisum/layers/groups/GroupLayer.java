package io.github.chisum.layers.groups;

import io.github.chisum.Column;
import io.github.chisum.engine.rows.RowRequest;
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
import io.github.chisum.table.codec.StoredColumn;
import java.io.DataInput;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The class groups. They share the blocks of {@code fields}, so every run keeps them up. */
public record GroupLayer() implements Layer, Layer.Provider {

  static final Statistic RANKS =
      new Statistic(
          "ranks",
          "octave INT, p INT, rank INT, fields BIGINT, least_n BIGINT, cohen_lenstra DOUBLE");
  static final Statistic SYLOW =
      new Statistic(
          "sylow",
          "p INT, invariants BIGINTS, fields BIGINT, least_n BIGINT, cohen_lenstra DOUBLE");

  @Override
  public List<Layer> layers() {
    return List.of(this);
  }

  @Override
  public String name() {
    return "groups";
  }

  @Override
  public String prefix() {
    return "group-";
  }

  @Override
  public int format() {
    return 1;
  }

  @Override
  public Description description() {
    return new Description(
        "class groups",
        "--groups",
        "Every group fits its h and genus theory, and came out the same when found again.");
  }

  @Override
  public List<StoredColumn> columns() {
    return List.of(
        StoredColumn.number("n"),
        new StoredColumn(new Column("invariants", Column.Type.BIGINTS), Integer.BYTES, false));
  }

  @Override
  public List<Statistic> statistics() {
    return List.of(RANKS, SYLOW);
  }

  @Override
  public Totals emptyTotals() {
    return new GroupTally();
  }

  @Override
  public Totals readTotals(Coverage block, DataInput in) throws IOException {
    return GroupTally.read(in);
  }

  @Override
  public Placement placement() {
    return Placement.WITH_FIELDS;
  }

  /**
   * Fitted to {@code jobs/benchmark law} and {@code groups}. Its few buffers fit within those of
   * the fields.
   */
  @Override
  public Cost cost(RowRequest rows) {
    double nanos = 380 + 0.0009 * Math.sqrt((double) rows.range().to());
    return new Cost(rows.fields() * nanos / 1e9, 6 * rows.fields(), 0);
  }

  @Override
  public LayerPass writer(LayerPass.Context context) {
    GroupFinder finder = new GroupFinder(context.rows().range().to());
    GroupTally tally = new GroupTally();
    return LayerPass.of(
        tally,
        (fields, batch) -> {
          Groups groups = finder.of(fields);
          groups.recompute(fields, fields.size / 2);
          tally.add(fields, groups);
          groups.copyTo(batch);
        });
  }

  /** Finds each stored group again, starting from another prime form than the run did. */
  @Override
  public LayerPass verifier(LayerPass.Context context, BlockRecord recorded) {
    GroupFinder finder = new GroupFinder(context.rows().range().to(), 1);
    GroupTally tally = new GroupTally();
    Groups groups = new Groups();
    return LayerPass.of(
        tally,
        (fields, batch) -> {
          groups.load(batch);
          groups.check(fields);
          groups.compare(fields, finder.of(fields));
          groups.recompute(fields, fields.size / 3);
          tally.add(fields, groups);
        });
  }

  @Override
  public List<View> views() {
    return List.of(
        new View(
            "groups",
            "d BIGINT, n BIGINT, h BIGINT, invariants BIGINTS",
            "SELECT -n AS d, n, aggregate(invariants, 1L, (h, factor) -> h * factor) AS h,"
                + " invariants FROM {rows}",
            // A start value as an argument would make DuckDB 1.5 mix the rows.
            "SELECT -n AS d, n, list_reduce(list_prepend(1::BIGINT, invariants), lambda h, factor:"
                + " h * factor) AS h, invariants FROM {rows}"));
  }

  @Override
  public Optional<ReportPart> report(StoredStatistics statistics) throws IOException {
    List<?> ranks =
        statistics.read(RANKS).stream()
            .filter(row -> row.integer("p") > 2)
            .map(StatsRow::toMap)
            .toList();
    List<?> sylow =
        statistics.read(SYLOW).stream()
            .filter(row -> row.integer("p") <= 5)
            .map(StatsRow::toMap)
            .toList();
    return ranks.isEmpty()
        ? Optional.empty()
        : Optional.of(new ReportPart("groups", Map.of("ranks", ranks, "sylow", sylow)));
  }
}
