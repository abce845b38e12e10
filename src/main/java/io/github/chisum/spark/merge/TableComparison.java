package io.github.chisum.spark.merge;

import io.github.chisum.Progress;
import io.github.chisum.engine.rows.Block;
import io.github.chisum.spark.cluster.Cluster;
import io.github.chisum.spark.cluster.CurrentTask;
import io.github.chisum.spark.cluster.SharedTable;
import io.github.chisum.spark.cluster.Tasks;
import io.github.chisum.table.Contents;
import io.github.chisum.table.Layer;
import io.github.chisum.table.Table;
import io.github.chisum.table.compare.Differences;
import io.github.chisum.table.compare.Overlap;
import io.github.chisum.table.compare.Overlap.Side;
import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;

/** Compares the stored rows of tables, with one task for each pair of blocks that overlap. */
public final class TableComparison {
  /** A way to compare two blocks, on an executor. */
  interface OfBlocks extends Serializable {
    Differences compare(Overlap overlap, Table one, Table other) throws IOException;
  }

  private TableComparison() {}

  /** Compares a layer that two tables both have, wherever both have it. */
  public static Differences of(
      Cluster cluster, Table table, Table other, Layer layer, Progress progress)
      throws IOException {
    SharedTable shared = SharedTable.of(table, cluster);
    List<Side> blocks = new ArrayList<>();
    table.inventory(layer).finished().forEach(block -> blocks.add(new Side(0, block)));
    other.inventory(layer).finished().forEach(block -> blocks.add(new Side(1, block)));
    return compare(
        cluster,
        List.of(shared, shared.forTable(other)),
        Overlap.among(layer, blocks).stream()
            .filter(pair -> pair.first().table() != pair.second().table())
            .toList(),
        progress,
        (overlap, first, second) -> overlap.compareRows(first, second, CurrentTask.PROGRESS));
  }

  static Differences compare(
      Cluster cluster,
      List<SharedTable> tables,
      List<Overlap> overlaps,
      Progress progress,
      OfBlocks how) {
    Contents contents = tables.get(0).contents();
    return Attempt.total(
        Tasks.collect(
            cluster,
            overlaps,
            overlap ->
                contents
                    .rowsOf(new Block(overlap.range(), overlap.first().block().method()))
                    .readSeconds(),
            progress,
            "Comparing",
            overlap ->
                Attempt.of(
                    () ->
                        how.compare(
                            overlap,
                            tables.get(overlap.first().table()).open(),
                            tables.get(overlap.second().table()).open()))));
  }
}
