package io.github.chisum.spark;

import io.github.chisum.Frozen;
import io.github.chisum.Internal;
import io.github.chisum.arithmetic.Range;
import io.github.chisum.engine.Block;
import io.github.chisum.engine.Method;
import io.github.chisum.stats.Coverage;
import io.github.chisum.table.Checked;
import io.github.chisum.table.Inventory;
import io.github.chisum.table.Layer;
import io.github.chisum.table.Lease;
import io.github.chisum.table.Table;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Checks a stored table from its files up, and mends it. */
@Internal
@Frozen
public final class Verification {
  /**
   * What was found.
   *
   * @param covered the ranges that the table covers
   * @param samples how many rows were computed again
   * @param checksumReach the N up to which both checksums were applied; other rows had the group
   *     law
   */
  public record Verdict(
      List<Fault> faults,
      List<Range> covered,
      int blocks,
      long fields,
      long samples,
      long checksumReach) {}

  private final Cluster cluster;
  private final Table table;
  private final Progress progress;

  public Verification(Cluster cluster, Table table, Progress progress) {
    this.cluster = cluster;
    this.table = table;
    this.progress = progress;
  }

  /** Makes every check, and writes nothing. */
  public Verdict check() throws IOException {
    FileAudit files = new FileAudit(table);
    Inventory inventory = table.inventory();
    List<Block> blocks = inventory.finished();
    List<Layer> layers = table.layers();
    List<Fault> faults = new ArrayList<>();
    for (Layer layer : layers) {
      faults.addAll(files.ofNames(layer, inventory));
    }
    faults.addAll(files.ofLostBlocks(inventory));
    List<Fault> onRecord = files.onRecord(inventory);

    boolean kept = table.keeps() == Table.Keeps.ROWS;
    List<Block> prefix = kept ? Block.prefix(blocks) : List.of();
    long summedTo = prefix.isEmpty() ? 0 : prefix.get(prefix.size() - 1).range().to();
    BlockAudit audit = audit(blocks, layers.contains(Layer.GROUPS), summedTo);
    faults.addAll(audit.faults());
    // Anything found so far would break the checksums and the statistics too, and explains why.
    if (faults.isEmpty() && summedTo > 0) {
      audit.share().failure().ifPresent(finding -> faults.addAll(blame(prefix, finding)));
    } else if (faults.isEmpty() && !kept && !onRecord.isEmpty()) {
      faults.addAll(
          Recheck.of(cluster, table, table.checked().due(blocks, table.keeps()), 0, progress)
              .faults());
    }
    faults.addAll(onRecord);
    if (faults.isEmpty()) {
      for (Layer layer : layers) {
        faults.addAll(files.ofStatistics(layer, audit.totalsOf(layer)));
      }
    }
    long fields = audit.totalsOf(Layer.FIELDS).blocks().stream().mapToLong(Coverage::fields).sum();
    return new Verdict(
        faults, inventory.covered(), blocks.size(), fields, audit.samples(), summedTo);
  }

  /** Records the checks of a verdict that found no fault, and that was reached under this lease. */
  public void record(Verdict verdict, Lease lease) throws IOException {
    if (table.keeps() == Table.Keeps.ROWS) {
      List<Range> summed =
          verdict.covered().stream()
              .filter(range -> range.to() <= verdict.checksumReach())
              .toList();
      lease.record(
          table
              .checked()
              .with(Checked.By.GROUP_LAW, verdict.covered())
              .with(Checked.By.CHECKSUMS, summed));
    }
  }

  /** Sets the faulty files aside, computes what they held, and rewrites the statistics. */
  public void repair(List<Fault> faults, Lease lease) throws IOException {
    List<Range> ranges = new ArrayList<>();
    for (Fault fault : faults) {
      for (String file : fault.setAside()) {
        lease.setAside(file);
      }
      ranges.addAll(fault.recompute());
    }
    Plan plan = Plan.of(table.inventory(), ranges, Method.AUTO);
    Tabulation.run(cluster, table, lease, plan, progress);
  }

  private BlockAudit audit(List<Block> blocks, boolean grouped, long summedTo) throws IOException {
    if (blocks.isEmpty()) {
      return BlockAudit.none(summedTo);
    }
    Set<Block> ungrouped =
        Set.copyOf(grouped ? table.inventory(Layer.GROUPS).lacking(blocks) : List.of());
    SharedTable shared = SharedTable.of(table, cluster);
    return Tasks.run(
        cluster,
        blocks,
        Block::fields,
        progress,
        "Verifying",
        all ->
            all.map(
                    block ->
                        TaskMemory.holding(
                            TaskMemory.READING,
                            () ->
                                BlockAudit.of(
                                    shared.open(),
                                    block,
                                    grouped && !ungrouped.contains(block),
                                    summedTo)))
                .treeReduce(BlockAudit::merge));
  }

  /**
   * The group law nearly always names the row. If not, bisection finds the first wrong block, as
   * the checksums hold up to any bound below it.
   */
  private List<Fault> blame(List<Block> prefix, String finding) {
    List<Fault> named = Recheck.of(cluster, table, prefix, 0, progress).faults();
    if (!named.isEmpty()) {
      return named.stream()
          .map(
              one ->
                  new Fault(
                      one.finding().replaceFirst(": ", ": " + finding + ". "),
                      one.setAside(),
                      one.recompute()))
          .toList();
    }
    int sound = -1;
    int broken = prefix.size() - 1;
    String shown = finding;
    while (broken - sound > 1) {
      int middle = (sound + broken) / 2;
      Optional<String> failure =
          Recheck.of(
                  cluster,
                  table,
                  prefix.subList(0, middle + 1),
                  prefix.get(middle).range().to(),
                  progress)
              .share()
              .failure();
      sound = failure.isEmpty() ? middle : sound;
      broken = failure.isEmpty() ? broken : middle;
      shown = failure.orElse(shown);
    }
    return List.of(Fault.inBlock(prefix.get(broken), shown + "."));
  }
}
