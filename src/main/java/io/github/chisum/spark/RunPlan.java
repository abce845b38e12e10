package io.github.chisum.spark;

import io.github.chisum.Internal;
import io.github.chisum.arithmetic.BadInputException;
import io.github.chisum.arithmetic.Range;
import io.github.chisum.engine.Block;
import io.github.chisum.engine.CheckPolicy;
import io.github.chisum.engine.Checksums;
import io.github.chisum.engine.Grid;
import io.github.chisum.table.ExtraLayer;
import io.github.chisum.table.Inventory;
import io.github.chisum.table.Layer;
import io.github.chisum.table.Layers;
import io.github.chisum.table.Table;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/**
 * All that one run has to do, worked out once for the forecast and for the run itself.
 *
 * @param plan the new blocks of {@code fields}
 * @param fieldBlocks the tasks that compute fields, and with them the layers that share their
 *     blocks
 * @param layers all that the table will have beside its fields
 * @param layerBlocks the blocks of those layers that are tasks of their own
 * @param reread stored blocks that the checks will have to read
 * @param cores of local mode, or 0 on a cluster
 */
@Internal
public record RunPlan(
    Plan plan,
    List<Block> fieldBlocks,
    List<ExtraLayer> layers,
    List<LayerBlock> layerBlocks,
    CheckPolicy policy,
    List<Block> reread,
    int cores) {
  /**
   * Plans a run that makes the blocks of a plan, and brings the table's layers up to date.
   *
   * @param asked more layers, each with the ranges that it is to cover if it has its own blocks
   */
  public static RunPlan of(
      Cluster cluster, Table table, Plan plan, Map<ExtraLayer, List<Range>> asked)
      throws IOException {
    List<Block> stored = table.inventory().finished();
    boolean keepsRows = table.keeps() == Table.Keeps.ROWS;
    List<ExtraLayer> layers = Layers.union(table.extraLayers(), asked.keySet());
    List<LayerBlock> layerBlocks = new ArrayList<>();
    // Rows that were not kept are computed again for the layers that lack them.
    Set<Block> again = new HashSet<>();
    for (ExtraLayer layer : layers) {
      Inventory inventory = Plan.soundInventory(table, layer);
      if (layer.sharesBlocks() && !keepsRows) {
        again.addAll(inventory.lacking(stored));
      } else {
        List<Block> missing =
            layer.sharesBlocks()
                ? inventory.lacking(stored)
                : Plan.of(inventory, asked.getOrDefault(layer, List.of()), layer::blocks).blocks();
        missing.forEach(block -> layerBlocks.add(new LayerBlock(layer, block)));
      }
      if (layerBlocks.size() > Grid.MAX_BLOCKS) {
        throw new BadInputException(
            String.format(
                Locale.ROOT,
                "The layers of this run need more than %,d blocks; narrow the range, or ask for"
                    + " fewer layers at a time.",
                Grid.MAX_BLOCKS));
      }
    }

    Set<Block> unchecked =
        Set.copyOf(joined(plan.blocks(), table.checkHistory().due(stored, table.keeps())));
    List<Block> prefix =
        Block.prefix(joined(plan.blocks(), stored)).stream()
            .filter(block -> block.range().to() <= Checksums.RUN_LIMIT)
            .toList();
    boolean summed =
        keepsRows ? prefix.stream().anyMatch(unchecked::contains) : unchecked.containsAll(prefix);
    CheckPolicy policy = summed ? CheckPolicy.checksumsFor(prefix) : CheckPolicy.GROUP_LAW;
    List<Block> reread =
        stored.stream()
            .filter(
                block -> keepsRows && (policy.usesChecksums(block) || unchecked.contains(block)))
            .toList();
    RunPlan run =
        new RunPlan(
            plan,
            joined(plan.blocks(), again),
            layers,
            layerBlocks,
            policy,
            reread,
            cluster.localCores());
    cluster.requireMemoryFor(Math.max(run.fieldBlocks.size(), layerBlocks.size()), run.heapBytes());
    return run;
  }

  private static List<Block> joined(List<Block> first, Collection<Block> second) {
    return Stream.concat(first.stream(), second.stream())
        .sorted(Comparator.comparing(Block::range))
        .toList();
  }

  /** Returns the blocks of a layer that this run makes. */
  public List<Block> blocksOf(Layer layer) {
    return joined(
        layerBlocks.stream()
            .filter(one -> one.layer().equals(layer))
            .map(LayerBlock::block)
            .toList(),
        layer.sharesBlocks() ? fieldBlocks : List.of());
  }

  /** Returns the layers that are made in the same tasks as the fields. */
  List<ExtraLayer> sharingLayers() {
    return layers.stream().filter(Layer::sharesBlocks).toList();
  }

  double seconds(Block block) {
    return block.seconds()
        + policy.seconds(block.wholeRows())
        + sharingLayers().stream().mapToDouble(layer -> layer.cost(block).seconds()).sum();
  }

  /** Returns the estimated time until the last task ends; on a cluster, of all tasks together. */
  public double seconds() {
    return Stream.of(
            fieldBlocks.stream().mapToDouble(this::seconds),
            layerBlocks.stream().mapToDouble(LayerBlock::seconds),
            reread.stream()
                .mapToDouble(
                    block -> block.wholeRows().readSeconds() + policy.seconds(block.wholeRows())))
        .mapToDouble(costs -> Tasks.lastEnd(costs, cores))
        .sum();
  }

  /** Returns a bound on the heap of any one task. */
  public long heapBytes() {
    return layerBlocks.stream()
        .mapToLong(LayerBlock::heapBytes)
        .reduce(fieldBlocks.stream().mapToLong(Block::heapBytes).max().orElse(0), Math::max);
  }
}
