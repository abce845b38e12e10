package io.github.chisum.spark.merge;

import io.github.chisum.arithmetic.Range;
import io.github.chisum.engine.rows.Block;
import io.github.chisum.table.Inventory;
import io.github.chisum.table.Layer;
import io.github.chisum.table.Layers;
import io.github.chisum.table.Placement;
import io.github.chisum.table.RangeRecord;
import io.github.chisum.table.Table;
import io.github.chisum.table.compare.Overlap;
import io.github.chisum.table.compare.Overlap.Side;
import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Which blocks a merge copies, and which it compares. The target has the index 0 among the tables,
 * and the sources follow it.
 *
 * @param ranges the N that the target must have when the merge ends, in each layer
 */
record MergePlan(List<Copy> copies, List<Overlap> overlaps, Map<Layer, List<Range>> ranges) {
  /**
   * Returns the copies of {@code fields}, and then those of the other layers, which must never be
   * without their fields.
   */
  List<List<Copy>> copiesInOrder() {
    Map<Boolean, List<Copy>> parts =
        copies.stream()
            .collect(Collectors.partitioningBy(copy -> copy.layer.placement() == Placement.BASE));
    return List.of(parts.getOrDefault(true, List.of()), parts.getOrDefault(false, List.of()));
  }

  /** Returns the layers beside the fields that the target will have. */
  List<Layer> extraLayers() {
    return Layers.extras().stream().filter(ranges::containsKey).toList();
  }

  /** A block of a source, and the block with the same range that it becomes in the target. */
  record Copy(Layer layer, Side from, Block target) implements Serializable {}

  static MergePlan of(List<Table> tables) throws IOException {
    List<Layer> extras = List.of();
    for (Table table : tables) {
      extras = Layers.union(extras, table.extraLayers());
    }
    MergePlan plan = new MergePlan(new ArrayList<>(), new ArrayList<>(), new LinkedHashMap<>());
    Map<Range, Block> fields = plan.add(tables, tables.get(0).fields(), Map.of());
    for (Layer layer : extras) {
      plan.add(tables, layer, fields);
    }
    // A table may have lost a block of fields and kept that of a layer, which needs its fields
    // again.
    plan.ranges.put(
        tables.get(0).fields(),
        Range.union(plan.ranges.values().stream().flatMap(List::stream).toList()));
    return plan;
  }

  /**
   * Plans one layer, and returns the blocks that the target will have of it before any is computed.
   */
  private Map<Range, Block> add(List<Table> tables, Layer layer, Map<Range, Block> fields)
      throws IOException {
    Inventory own = tables.get(0).soundInventory(layer);
    List<Side> offered = new ArrayList<>();
    for (int i = 1; i < tables.size(); i++) {
      for (Block block :
          tables.get(i).layers().contains(layer)
              ? tables.get(i).soundInventory(layer).finished()
              : List.<Block>of()) {
        offered.add(new Side(i, block));
      }
    }
    List<Range> due =
        Range.union(
            Stream.of(
                    Block.ranges(offered.stream().map(Side::block).toList()),
                    Block.ranges(own.tallied()),
                    new RangeRecord(tables.get(0), layer).read())
                .flatMap(List::stream)
                .toList());
    if (!due.isEmpty() || layer.placement() != Placement.OWN_BLOCKS) {
      ranges.put(layer, due);
    }
    NavigableMap<Range, Block> kept = new TreeMap<>();
    own.tallied().forEach(block -> kept.put(block.range(), block));
    Set<Block> unfinished = new HashSet<>(own.unfinished());
    // Wide blocks come first, so that little is left to compute.
    offered.sort(Comparator.comparingLong(side -> -side.block().range().width()));
    for (Side side : offered) {
      Range range = side.block().range();
      Block target = layer.placement() == Placement.WITH_FIELDS ? fields.get(range) : side.block();
      if (target != null && (unfinished.remove(target) || isFree(kept, range))) {
        kept.put(range, target);
        copies.add(new Copy(layer, side, target));
      }
    }
    addOverlaps(
        layer,
        Stream.concat(own.finished().stream().map(block -> new Side(0, block)), offered.stream())
            .toList());
    return kept;
  }

  private static boolean isFree(NavigableMap<Range, Block> kept, Range range) {
    return Stream.of(kept.floorKey(range), kept.ceilingKey(range))
        .noneMatch(other -> other != null && other.overlaps(range));
  }

  /**
   * Of the blocks with one range, each is compared with the first, which then stands for them all.
   */
  private void addOverlaps(Layer layer, List<Side> blocks) {
    Map<Range, Side> firsts = new TreeMap<>();
    for (Side side : blocks) {
      Side first = firsts.putIfAbsent(side.block().range(), side);
      if (first != null) {
        overlaps.add(new Overlap(layer, first, side));
      }
    }
    overlaps.addAll(Overlap.among(layer, firsts.values()));
  }
}
