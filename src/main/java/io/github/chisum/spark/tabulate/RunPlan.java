package io.github.chisum.spark.tabulate;

import io.github.chisum.arithmetic.BadInputException;
import io.github.chisum.arithmetic.Range;
import io.github.chisum.engine.checks.CheckPolicy;
import io.github.chisum.engine.checks.Checksums;
import io.github.chisum.engine.methods.Grid;
import io.github.chisum.engine.rows.Block;
import io.github.chisum.engine.rows.Method;
import io.github.chisum.engine.rows.RowRequest;
import io.github.chisum.spark.cluster.Cluster;
import io.github.chisum.spark.cluster.Tasks;
import io.github.chisum.table.BlockWork;
import io.github.chisum.table.Contents;
import io.github.chisum.table.Inventory;
import io.github.chisum.table.Layer;
import io.github.chisum.table.Layers;
import io.github.chisum.table.Placement;
import io.github.chisum.table.Table;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * All that one run has to do, worked out once for the forecast and for the run itself.
 *
 * @param newFields the new blocks of {@code fields}
 * @param layers all that the table will have beside its fields
 * @param first the tasks that compute fields, and with them the layers that have the same blocks
 * @param second the tasks that add the other blocks of layers
 * @param reread stored blocks that the checks will have to read
 * @param cores of local mode, or 0 on a cluster
 */
public record RunPlan(
    List<Block> newFields,
    List<Layer> layers,
    List<BlockWork> first,
    List<BlockWork> second,
    CheckPolicy policy,
    List<RowRequest> reread,
    int cores) {
  /** Returns the blocks of {@code fields} that a table lacks in some ranges. */
  public static List<Block> missingFields(Table table, List<Range> ranges, Method method)
      throws IOException {
    return table
        .soundInventory(table.fields())
        .toComplete(ranges, gap -> table.contents().blocks(gap, method));
  }

  /**
   * Plans a run that makes some blocks of {@code fields}, and brings the table's layers up to date.
   *
   * @param asked more layers, each with the ranges that it is to cover if it has its own blocks
   */
  public static RunPlan of(
      Cluster cluster, Table table, List<Block> newFields, Map<Layer, List<Range>> asked)
      throws IOException {
    Contents contents = table.contents();
    Inventory fields = table.inventory();
    List<Block> stored = fields.finished();
    List<Layer> layers = Layers.union(table.extraLayers(), asked.keySet());
    List<Layer> together = new ArrayList<>(List.of(table.fields()));
    List<BlockWork> second = new ArrayList<>();
    Set<Block> again = new HashSet<>();
    for (Layer layer : layers) {
      List<Block> missing =
          layer
              .placement()
              .missingBlocks(
                  table.soundInventory(layer),
                  fields,
                  asked.getOrDefault(layer, List.of()),
                  range -> layer.blocks(range, contents.family()));
      boolean withFields = layer.placement() == Placement.WITH_FIELDS;
      if (withFields) {
        together.add(layer);
      }
      if (withFields && !contents.hasRows()) {
        // Rows that were not kept are computed again for the layers that lack them.
        again.addAll(missing);
      } else {
        missing.forEach(block -> second.add(BlockWork.of(contents, block, List.of(layer))));
      }
      if (second.size() > Grid.MAX_BLOCKS) {
        throw new BadInputException(
            String.format(
                Locale.ROOT,
                "The layers of this run need more than %,d blocks; narrow the range, or ask for"
                    + " fewer layers at a time.",
                Grid.MAX_BLOCKS));
      }
    }
    Set<Block> unchecked =
        Set.copyOf(joined(newFields, table.checkHistory().due(stored, contents)));
    CheckPolicy policy = policy(contents, joined(newFields, stored), unchecked);
    List<RowRequest> reread =
        stored.stream()
            .filter(
                block ->
                    contents.hasRows()
                        && (policy.usesChecksums(block) || unchecked.contains(block)))
            .map(contents::rowsOf)
            .toList();
    List<BlockWork> first =
        joined(newFields, again).stream()
            .map(block -> BlockWork.of(contents, block, together))
            .toList();
    first =
        joinLayers(
            first, second, work -> contents.hasRows() || !policy.usesChecksums(work.block()));
    RunPlan run =
        new RunPlan(newFields, layers, first, second, policy, reread, cluster.localCores());
    cluster.settings().requireMemoryFor(Math.max(first.size(), second.size()), run.heapBytes());
    return run;
  }

  /**
   * Moves work from the second list into the tasks that compute the same fields, where its layer
   * allows that, and returns those tasks. An h that waits for the checksums may yet prove wrong. A
   * layer must then be made again, which {@code verify} can see only if the rows are kept.
   */
  private static List<BlockWork> joinLayers(
      List<BlockWork> first, List<BlockWork> second, Predicate<BlockWork> allowed) {
    Map<Block, BlockWork> tasks = new LinkedHashMap<>();
    first.forEach(work -> tasks.put(work.block(), work));
    second.removeIf(
        work -> {
          Layer layer = work.layers().get(0);
          Optional<BlockWork> joined =
              Optional.ofNullable(tasks.get(work.block()))
                  .filter(task -> layer.canJoinFields(task.block()) && allowed.test(task))
                  .flatMap(task -> task.with(layer));
          joined.ifPresent(task -> tasks.put(task.block(), task));
          return joined.isPresent();
        });
    return List.copyOf(tasks.values());
  }

  /**
   * The checksums need every row from N = 3 on, so each of those blocks must be new, or stored with
   * its rows.
   */
  private static CheckPolicy policy(Contents contents, List<Block> all, Set<Block> unchecked) {
    List<Block> prefix =
        contents.summable(all).stream()
            .filter(block -> block.range().to() <= Checksums.RUN_LIMIT)
            .toList();
    boolean summed =
        contents.hasRows()
            ? prefix.stream().anyMatch(unchecked::contains)
            : unchecked.containsAll(prefix);
    return summed ? CheckPolicy.checksumsFor(prefix) : CheckPolicy.GROUP_LAW;
  }

  private static List<Block> joined(List<Block> first, Collection<Block> second) {
    return Stream.concat(first.stream(), second.stream())
        .sorted(Comparator.comparing(Block::range))
        .toList();
  }

  private Stream<BlockWork> tasks() {
    return Stream.concat(first.stream(), second.stream());
  }

  /** Returns the blocks of a layer that this run makes, ascending. */
  public List<Block> blocksOf(Layer layer) {
    return joined(
        tasks().filter(work -> work.layers().contains(layer)).map(BlockWork::block).toList(),
        List.of());
  }

  /** Returns the estimated time until the last task ends; on a cluster, of all tasks together. */
  public double seconds() {
    return Stream.of(
                first.stream().mapToDouble(work -> work.seconds(policy)),
                second.stream().mapToDouble(work -> work.seconds(policy)),
                reread.stream().mapToDouble(rows -> rows.readSeconds() + policy.seconds(rows)))
            .mapToDouble(costs -> Tasks.lastEnd(costs, cores))
            .sum()
        + tasks()
            .flatMap(work -> work.layers().stream())
            .distinct()
            .mapToDouble(Layer::statisticsSeconds)
            .sum();
  }

  /** Returns the estimated size of the new rows on disk. */
  public double diskBytes() {
    return tasks()
        .mapToDouble(
            work ->
                work.layers().stream()
                    .mapToDouble(layer -> layer.cost(work.rows()).diskBytes())
                    .sum())
        .sum();
  }

  /** Returns a bound on the heap of any one task. */
  public long heapBytes() {
    return tasks().mapToLong(BlockWork::heapBytes).max().orElse(0);
  }
}
