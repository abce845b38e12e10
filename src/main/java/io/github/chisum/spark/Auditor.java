package io.github.chisum.spark;

import io.github.chisum.engine.Block;
import io.github.chisum.engine.CheckPolicy;
import io.github.chisum.table.ExtraLayer;
import io.github.chisum.table.Table;
import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;

/** The Spark jobs that run a {@link BlockAudit} on each of some stored blocks. */
record Auditor(Cluster cluster, Table table, Progress progress) {
  private interface Check<T> extends Serializable {
    Audit of(BlockAudit audit, T work) throws IOException;
  }

  /** A block of a layer, with the blocks of {@code fields} that hold its range. */
  private record WithFields(LayerBlock work, List<Block> fields) implements Serializable {}

  /** Makes every check of {@code verify} on blocks of {@code fields}. */
  Audit verifyFields(List<Block> blocks, CheckPolicy policy) throws IOException {
    List<ExtraLayer> layers = table.extraLayers();
    return run(
        blocks,
        block -> block.wholeRows().readSeconds() + policy.seconds(block.wholeRows()),
        "Verifying",
        policy,
        (audit, block) -> audit.verifyFields(block, layers));
  }

  /**
   * Does the same on those blocks of other layers whose ranges lie in the given ascending blocks of
   * {@code fields}.
   */
  Audit verifyLayers(List<Block> fields) throws IOException {
    NavigableMap<Long, Block> byEnd = new TreeMap<>();
    fields.forEach(block -> byEnd.put(block.range().to(), block));
    List<WithFields> all = new ArrayList<>();
    for (ExtraLayer layer : table.extraLayers()) {
      for (Block block : table.inventory(layer).finished()) {
        List<Block> under =
            byEnd.tailMap(block.range().from()).values().stream()
                .takeWhile(one -> one.range().overlaps(block.range()))
                .toList();
        if (layer.sharesBlocks()
            ? under.equals(List.of(block))
            : block.range().minus(Block.ranges(under)).isEmpty()) {
          all.add(new WithFields(new LayerBlock(layer, block), under));
        }
      }
    }
    return run(
        all,
        one -> one.work.seconds(),
        "Verifying the layers",
        CheckPolicy.GROUP_LAW,
        (audit, one) -> audit.verifyLayer(one.work.layer(), one.work.block(), one.fields));
  }

  /**
   * Gives every row of some blocks of {@code fields} the check of the policy. Rows that were not
   * kept are computed again.
   */
  Audit recheck(List<Block> blocks, CheckPolicy policy) throws IOException {
    List<ExtraLayer> layers = blocks.isEmpty() ? List.of() : table.extraLayers();
    return run(
        blocks,
        block -> block.wholeRows().readSeconds() + policy.seconds(block.wholeRows()),
        "Checking",
        policy,
        (audit, block) -> audit.recheck(block, layers));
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
