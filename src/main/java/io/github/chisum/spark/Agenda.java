package io.github.chisum.spark;

import io.github.chisum.Internal;
import io.github.chisum.engine.Block;
import io.github.chisum.engine.Checksums;
import io.github.chisum.engine.Stretch;
import io.github.chisum.table.Layer;
import io.github.chisum.table.Table;
import java.io.IOException;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/**
 * All that one run has to do, worked out once for the forecast and for the run itself.
 *
 * @param layers that the table will have
 * @param summedTo the rows up to this N are checked by the checksums, and the others by the group
 *     law
 * @param ungrouped stored blocks whose groups are to be found from their rows
 * @param reread stored blocks that the checks will have to read
 * @param cores of local mode, or 0 on a cluster
 */
@Internal
public record Agenda(
    Plan plan,
    Schedule schedule,
    List<Layer> layers,
    long summedTo,
    List<Block> ungrouped,
    List<Block> reread,
    int cores) {

  /**
   * Works out a run that carries out a plan, and brings all the given layers level with the rows.
   */
  public static Agenda of(Cluster cluster, Table table, Plan plan, List<Layer> layers)
      throws IOException {
    List<Block> stored = table.inventory().finished();
    boolean rows = table.keeps() == Table.Keeps.ROWS;
    List<Block> lagging =
        layers.contains(Layer.GROUPS) ? table.inventory(Layer.GROUPS).lacking(stored) : List.of();
    // Rows that were not kept are computed again for their groups.
    Schedule schedule =
        Schedule.of(
            rows ? plan : new Plan(joined(plan.blocks(), lagging)),
            cluster.localCores(),
            cluster.taskHeap());
    cluster.requireRoomFor(schedule);

    List<Block> due = table.checked().due(stored, table.keeps());
    List<Block> prefix =
        Block.prefix(joined(plan.blocks(), stored)).stream()
            .filter(block -> block.range().to() <= Checksums.RUN_LIMIT)
            .toList();
    Set<Block> open = Set.copyOf(joined(plan.blocks(), due));
    boolean summed = rows ? prefix.stream().anyMatch(open::contains) : open.containsAll(prefix);
    long summedTo = summed && !prefix.isEmpty() ? prefix.get(prefix.size() - 1).range().to() : 0;
    List<Block> reread =
        stored.stream()
            .filter(block -> rows && (block.range().to() <= summedTo || open.contains(block)))
            .toList();
    return new Agenda(
        plan, schedule, layers, summedTo, rows ? lagging : List.of(), reread, cluster.localCores());
  }

  private static List<Block> joined(List<Block> first, List<Block> second) {
    return Stream.concat(first.stream(), second.stream())
        .sorted(Comparator.comparing(Block::range))
        .toList();
  }

  /** Returns the blocks that get their groups in this run. */
  public List<Block> grouped() {
    return layers.contains(Layer.GROUPS) ? joined(computed(), ungrouped) : List.of();
  }

  List<Block> computed() {
    return schedule.tasks().stream().flatMap(task -> task.blocks().stream()).toList();
  }

  double seconds(Stretch task) {
    Block whole = task.whole();
    return whole.seconds()
        + (whole.range().to() > summedTo ? whole.lawSeconds() : 0)
        + (layers.contains(Layer.GROUPS) ? whole.groupSeconds() : 0);
  }

  /** Returns the estimated time until the last task ends; on a cluster, of all tasks together. */
  public double seconds() {
    return lastEnd(schedule.tasks().stream().mapToDouble(this::seconds))
        + lastEnd(
            ungrouped.stream().mapToDouble(block -> block.readSeconds() + block.groupSeconds()))
        + lastEnd(
            reread.stream()
                .mapToDouble(
                    block ->
                        block.readSeconds()
                            + (block.range().to() > summedTo ? block.lawSeconds() : 0)));
  }

  private double lastEnd(DoubleStream costs) {
    return Schedule.lastEnd(costs, cores);
  }
}
