package io.github.chisum.spark.merge;

import io.github.chisum.CheckFailedException;
import io.github.chisum.Progress;
import io.github.chisum.arithmetic.BadInputException;
import io.github.chisum.arithmetic.Range;
import io.github.chisum.arithmetic.Ranges;
import io.github.chisum.engine.rows.Block;
import io.github.chisum.engine.rows.Method;
import io.github.chisum.spark.cluster.Cluster;
import io.github.chisum.spark.cluster.CurrentTask;
import io.github.chisum.spark.cluster.SharedTable;
import io.github.chisum.spark.cluster.Tasks;
import io.github.chisum.spark.merge.MergePlan.Copy;
import io.github.chisum.spark.tabulate.RunPlan;
import io.github.chisum.spark.tabulate.Tabulation;
import io.github.chisum.stats.Coverage;
import io.github.chisum.store.DamagedFileException;
import io.github.chisum.table.CheckHistory;
import io.github.chisum.table.Layer;
import io.github.chisum.table.Table;
import io.github.chisum.table.TableStatus;
import io.github.chisum.table.compare.Differences;
import io.github.chisum.table.compare.Overlap;
import io.github.chisum.table.write.BlockCopy;
import io.github.chisum.table.write.Lease;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * Gives a table all that some others have. It first compares whatever overlaps, then copies blocks,
 * and ends with a usual run, which computes what is left, makes the checks and writes the
 * statistics.
 */
public final class Merge {
  /**
   * What a merge did.
   *
   * @param copied the number of blocks copied, over all layers
   * @param compared the number of rows that were compared, over all layers
   * @param uncompared the N where tables without rows overlap in blocks that are cut differently
   * @param run the closing run
   * @param kernels the kernels that this run used
   */
  public record Outcome(
      int copied, long compared, List<Range> uncompared, RunPlan run, Set<String> kernels) {}

  private final Cluster cluster;
  private final Progress progress;
  private final Table target;

  /** The target, and then the sources. */
  private final List<Table> tables = new ArrayList<>();

  /** Refuses tables that cannot be merged, before anything is written. */
  public Merge(Cluster cluster, List<Table> sources, String folder, Progress progress)
      throws IOException {
    this.cluster = cluster;
    this.progress = progress;
    Table first = sources.get(0);
    for (Table source : sources) {
      if (source.contains(folder, cluster.hadoop())) {
        throw new BadInputException(
            "merge only reads its sources, so --out cannot be within "
                + source.name()
                + ". To add to that table, leave it out of the sources.");
      }
    }
    target =
        Table.existsAt(folder, cluster.hadoop())
            ? Table.open(folder, cluster.hadoop())
            : Table.toWrite(folder, cluster.hadoop(), first.contents());
    tables.add(target);
    tables.addAll(sources);
    for (Table table : tables) {
      if (!table.contents().equals(first.contents())) {
        throw new BadInputException(
            "Only tables of one kind can be merged. "
                + first.name()
                + " was made "
                + first.contents().origin()
                + ", and "
                + table.name()
                + " "
                + table.contents().origin()
                + ".");
      }
    }
    for (Table table : tables) {
      table.requireNoFailure();
      TableStatus status = TableStatus.of(table).requireUndamaged(table.name());
      if (sources.contains(table) && !status.unfinished().isEmpty()) {
        throw new BadInputException(
            table.name()
                + " is not finished, so nothing was merged: "
                + String.join(" ", status.unfinished()));
      }
    }
  }

  public Table target() {
    return target;
  }

  /** Merges, under a lease of the target. A merge that is stopped can be run again. */
  public Outcome run(Lease lease) throws IOException {
    MergePlan plan = MergePlan.of(tables);
    List<SharedTable> shared =
        tables.stream().map(SharedTable.of(target, cluster)::forTable).toList();
    Map<Boolean, List<Overlap>> comparable =
        plan.overlaps().stream()
            .collect(
                Collectors.partitioningBy(
                    overlap -> target.contents().hasRows() || overlap.isWhole()));
    Differences found =
        TableComparison.compare(
            cluster, shared, comparable.getOrDefault(true, List.of()), progress, Merge::compare);
    if (found.different() > 0) {
      throw new CheckFailedException(
          "The tables differ, so nothing was merged. "
              + found.findings().get(0)
              + " Run verify on each, to see which is wrong.");
    }
    copy(plan, shared, lease);
    Map<Layer, List<Range>> layers = new HashMap<>(plan.ranges());
    List<Range> ranges = Objects.requireNonNull(layers.remove(target.fields()));
    List<Block> rest = RunPlan.missingFields(target, ranges, Method.AUTO);
    RunPlan run = RunPlan.of(cluster, target, rest, layers);
    return new Outcome(
        plan.copies().size(),
        found.compared(),
        Range.union(
            comparable.getOrDefault(false, List.of()).stream().map(Overlap::range).toList()),
        run,
        Tabulation.run(cluster, target, lease, run, progress));
  }

  /** Blocks with one range have the same rows just when their digests are equal. */
  private static Differences compare(Overlap overlap, Table one, Table other) throws IOException {
    if (!overlap.isWhole()) {
      return overlap.compareRows(one, other, CurrentTask.PROGRESS);
    }
    Coverage first = recorded(one, overlap.layer(), overlap.first().block());
    if (first
        .sha256()
        .equals(recorded(other, overlap.layer(), overlap.second().block()).sha256())) {
      return new Differences(first.fields(), 0, List.of());
    }
    String finding =
        "The "
            + overlap.layer().name()
            + " of "
            + overlap.range()
            + " have different digests in "
            + one.name()
            + " and "
            + other.name()
            + ".";
    Differences rows =
        one.contents().hasRows()
            ? overlap.compareRows(one, other, CurrentTask.PROGRESS)
            : Differences.NONE;
    return rows.plus(new Differences(0, 1, List.of(finding)));
  }

  private static Coverage recorded(Table table, Layer layer, Block block) throws IOException {
    try {
      return table.record(layer, block).coverage();
    } catch (DamagedFileException e) {
      throw table.withRepairAdvice(e);
    }
  }

  private void copy(MergePlan plan, List<SharedTable> shared, Lease lease) throws IOException {
    List<List<Copy>> jobs = plan.copiesInOrder();
    lease.begin(plan.ranges(), plan.extraLayers(), jobs.get(0).stream().map(Copy::target).toList());
    String run = lease.run();
    for (List<Copy> copies : jobs) {
      Attempt.total(
          Tasks.collect(
              cluster,
              copies,
              copy -> target.contents().rowsOf(copy.target()).readSeconds(),
              progress,
              "Copying",
              copy ->
                  Attempt.of(
                      () -> {
                        BlockCopy.copy(
                            shared.get(copy.from().table()).open(),
                            copy.layer(),
                            copy.from().block(),
                            copy.target(),
                            shared.get(0).workspace(run));
                        return Differences.NONE;
                      })));
    }
    if (!target.contents().hasRows()) {
      lease.record(withChecksOfSources());
    }
  }

  /**
   * Rows that were not kept cannot be checked again, so a block keeps the check that it has passed
   * in a source. This looks at all unchecked blocks, since an earlier attempt at the merge may have
   * copied them. Blocks with one range have been found equal by now.
   */
  private CheckHistory withChecksOfSources() throws IOException {
    CheckHistory history = target.checkHistory();
    List<Block> held = target.inventory().finished();
    for (CheckHistory.By by : CheckHistory.By.values()) {
      for (Table source : tables.subList(1, tables.size())) {
        Set<Range> offered =
            source.inventory().finished().stream().map(Block::range).collect(Collectors.toSet());
        List<Block> unchecked =
            history.lacking(held, CheckHistory.By.values()).stream()
                .filter(block -> offered.contains(block.range()))
                .toList();
        history =
            history.with(
                by, Ranges.intersection(source.checkHistory().by(by), Block.ranges(unchecked)));
      }
    }
    return history;
  }
}
