package io.github.chisum.layers.groups;

import io.github.chisum.Internal;
import io.github.chisum.engine.Block;
import io.github.chisum.stats.Column;
import io.github.chisum.stats.Coverage;
import io.github.chisum.stats.StatsRow;
import io.github.chisum.stats.StatsSchema;
import io.github.chisum.stats.Totals;
import io.github.chisum.table.ExtraLayer;
import io.github.chisum.table.LayerWriter;
import io.github.chisum.table.StoredStatistics;
import io.github.chisum.table.Table;
import java.io.DataInput;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.jspecify.annotations.Nullable;

/** The class groups. They share the blocks of {@code fields}, so every run keeps them up. */
@Internal
public record GroupLayer() implements ExtraLayer, ExtraLayer.Provider {
  static final List<Column> COLUMNS = Column.parse("n BIGINT, invariants BIGINTS");
  static final StatsSchema RANKS =
      new StatsSchema(
          "ranks",
          "octave INT, p INT, rank INT, fields BIGINT, least_n BIGINT, cohen_lenstra DOUBLE");
  static final StatsSchema SYLOW =
      new StatsSchema(
          "sylow",
          "p INT, invariants BIGINTS, fields BIGINT, least_n BIGINT, cohen_lenstra DOUBLE");

  @Override
  public List<ExtraLayer> layers() {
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
  public List<Column> columns() {
    return COLUMNS;
  }

  @Override
  public List<StatsSchema> statistics() {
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
  public boolean sharesBlocks() {
    return true;
  }

  /**
   * Fitted to {@code jobs/benchmark law} and {@code groups}. Its few buffers fit within those of
   * the fields.
   */
  @Override
  public Cost cost(Block block) {
    double nanos = 800 + 0.002 * Math.sqrt((double) block.range().to());
    return new Cost(block.fields() * nanos / 1e9, 6 * block.fields(), 0);
  }

  @Override
  public LayerWriter writer(Block block, @Nullable FSDataOutputStream out, Runnable cancelCheck)
      throws IOException {
    return new GroupWriter(block, out);
  }

  @Override
  public Verifier verifier(Table table, Block block, Runnable cancelCheck) throws IOException {
    return new GroupVerifier(table, block);
  }

  @Override
  public Map<String, String> views() {
    return Map.of(
        "groups",
        "SELECT -n AS d, n, aggregate(invariants, 1L, (h, factor) -> h * factor) AS h, invariants"
            + " FROM stored");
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
