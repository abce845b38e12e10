package io.github.chisum.spark.verify;

import io.github.chisum.Progress;
import io.github.chisum.engine.checks.CheckPolicy;
import io.github.chisum.engine.rows.Block;
import io.github.chisum.engine.rows.RowRequest;
import io.github.chisum.spark.cluster.Cluster;
import io.github.chisum.spark.cluster.SharedTable;
import io.github.chisum.spark.cluster.Tasks;
import io.github.chisum.table.Layer;
import io.github.chisum.table.Placement;
import io.github.chisum.table.Table;
import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;

/** The Spark jobs that run a {@link BlockAudit} on each of some stored blocks. */
public record Auditor(Cluster cluster, Table table, Progress progress) {
  private interface Check<T> extends Serializable {
    Audit of(BlockAudit audit, T work) throws IOException;
  }

  /** A block of a layer, with the blocks of {@code fields} that hold its range. */
  private record Piece(Layer layer, Block block, List<Block> fields) implements Serializable {}

  /**
   * Makes every check of {@code verify} on those blocks of some layers that lie in the given
   * ascending blocks of {@code fields}.
   */
  public Audit verify(List<Layer> layers, List<Block> fields, CheckPolicy policy, String activity)
      throws IOException {
    NavigableMap<Long, Block> byEnd = new TreeMap<>();
    fields.forEach(block -> byEnd.put(block.range().to(), block));
    List<Piece> pieces = new ArrayList<>();
    for (Layer layer : layers) {
      boolean base = layer.placement() == Placement.BASE;
      for (Block block : base ? fields : table.inventory(layer).finished()) {
        List<Block> under =
            base
                ? List.of(block)
                : byEnd.tailMap(block.range().from()).values().stream()
                    .takeWhile(one -> one.range().overlaps(block.range()))
                    .toList();
        if (layer.placement().fits(block, under)) {
          pieces.add(new Piece(layer, block, under));
        }
      }
    }
    List<Layer> others = table.extraLayers();
    return run(
        pieces,
        piece ->
            seconds(piece.block, policy)
                + piece.layer.cost(table.contents().rowsOf(piece.block)).seconds(),
        activity,
        policy,
        (audit, piece) -> audit.verify(piece.layer, piece.block, piece.fields, others));
  }

  /** Gives every row of some blocks of {@code fields} the check of the policy. */
  public Audit recheck(List<Block> blocks, CheckPolicy policy) throws IOException {
    List<Layer> others = blocks.isEmpty() ? List.of() : table.extraLayers();
    return run(
        blocks,
        block -> seconds(block, policy),
        "Checking",
        policy,
        (audit, block) -> audit.recheck(block, others));
  }

  private double seconds(Block block, CheckPolicy policy) {
    RowRequest rows = table.contents().rowsOf(block);
    return rows.readSeconds() + policy.seconds(rows);
  }

  private <T> Audit run(
      List<T> pieces,
      ToDoubleFunction<T> cost,
      String activity,
      CheckPolicy policy,
      Check<T> check) {
    if (pieces.isEmpty()) {
      return Audit.empty(policy);
    }
    SharedTable shared = SharedTable.of(table, cluster);
    return Tasks.run(
        cluster,
        pieces,
        cost,
        progress,
        activity,
        all ->
            all.map(piece -> check.of(new BlockAudit(shared.open(), policy), piece))
                .treeReduce(Audit::plus));
  }
}
