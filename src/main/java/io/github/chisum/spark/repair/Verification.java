package io.github.chisum.spark.repair;

import io.github.chisum.Progress;
import io.github.chisum.arithmetic.Range;
import io.github.chisum.engine.checks.CheckPolicy;
import io.github.chisum.engine.rows.Block;
import io.github.chisum.engine.rows.Method;
import io.github.chisum.layers.fields.Summary;
import io.github.chisum.spark.cluster.Cluster;
import io.github.chisum.spark.tabulate.RunPlan;
import io.github.chisum.spark.tabulate.Tabulation;
import io.github.chisum.spark.verify.Audit;
import io.github.chisum.spark.verify.Auditor;
import io.github.chisum.spark.verify.Fault;
import io.github.chisum.spark.verify.FileAudit;
import io.github.chisum.stats.Coverage;
import io.github.chisum.table.CheckHistory;
import io.github.chisum.table.DamageRecord;
import io.github.chisum.table.Inventory;
import io.github.chisum.table.Layer;
import io.github.chisum.table.Layout;
import io.github.chisum.table.Table;
import io.github.chisum.table.write.Lease;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;

/** Checks a stored table and repairs it. */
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
  private final Auditor auditor;

  public Verification(Cluster cluster, Table table, Progress progress) {
    this.cluster = cluster;
    this.table = table;
    this.progress = progress;
    auditor = new Auditor(cluster, table, progress);
  }

  /** Makes every check. It writes only the CRCs of sound files that have none. */
  public Verdict check() throws IOException {
    return check(new ArrayList<>());
  }

  /**
   * Makes every check, and records damage in the table, so that later commands keep off it. A
   * verdict with no fault clears that record. If the table cannot be written, a note says so.
   */
  public Verdict checkAndRecord(Consumer<String> notes) throws IOException {
    List<Fault> damage = new ArrayList<>();
    Verdict verdict = check(damage);
    try {
      if (!damage.isEmpty() || verdict.faults().isEmpty()) {
        new DamageRecord(table)
            .write(
                damage.stream()
                    .map(fault -> new DamageRecord.Entry(fault.finding(), fault.setAside()))
                    .toList());
      }
    } catch (IOException e) {
      notes.accept(
          "Note: this outcome could not be recorded in the table, so status will not know of it. "
              + e.getMessage()
              + ".");
    }
    return verdict;
  }

  /** Also lists the faults in the content of files, which no run would put right by finishing. */
  private Verdict check(List<Fault> damage) throws IOException {
    Inventory inventory = table.inventory();
    List<Block> blocks = inventory.finished();
    FileAudit files = new FileAudit(table, inventory, table.extraLayers());
    List<Fault> faults = new ArrayList<>(files.ofNames());
    List<Fault> onRecord = files.ofRecordedFailures();

    boolean kept = table.contents().hasRows();
    List<Block> prefix = kept ? table.contents().summable(blocks) : List.of();
    CheckPolicy policy = CheckPolicy.checksumsFor(prefix);
    Audit audit = auditor.verify(List.of(table.fields()), blocks, policy, "Verifying");
    // A layer is checked against the fields, so it is skipped where those are at fault.
    List<Range> faulty =
        Range.union(audit.faults().stream().flatMap(fault -> fault.recompute().stream()).toList());
    audit =
        audit.plus(
            auditor.verify(
                table.extraLayers(),
                blocks.stream()
                    .filter(block -> faulty.stream().noneMatch(block.range()::overlaps))
                    .toList(),
                CheckPolicy.GROUP_LAW,
                "Verifying the layers"));
    damage.addAll(audit.faults());

    // Any fault found so far would break the checksums and the statistics too, and is the better
    // explanation.
    boolean sound = faults.isEmpty() && damage.isEmpty();
    Optional<String> checksumFailure =
        sound && !prefix.isEmpty()
            ? audit.share().failure(table.contents().detail())
            : Optional.empty();
    if (checksumFailure.isPresent()) {
      damage.addAll(findWrongBlocks(prefix, checksumFailure.get()));
    } else if (sound && !kept && !onRecord.isEmpty()) {
      damage.addAll(
          auditor
              .recheck(table.checkHistory().due(blocks, table.contents()), CheckPolicy.GROUP_LAW)
              .faults());
    }
    faults.addAll(damage);
    faults.addAll(onRecord);
    if (faults.isEmpty()) {
      for (Layer layer : table.layers()) {
        List<Fault> wrong = files.ofStatistics(layer, audit.totalsOf(layer));
        faults.addAll(wrong);
        if (!wrong.isEmpty() && table.statistics(layer).cover(table.inventory(layer).finished())) {
          damage.addAll(wrong);
        }
      }
    }
    long fields =
        ((Summary) audit.totalsOf(table.fields()))
            .blocks().stream().mapToLong(Coverage::fields).sum();
    return new Verdict(
        faults,
        inventory.covered(),
        blocks.size(),
        fields,
        audit.samples(),
        policy.checksumLimit());
  }

  /** Records the checks of a verdict that found no fault, and that was reached under this lease. */
  public void record(Verdict verdict, Lease lease) throws IOException {
    new DamageRecord(table).write(List.of());
    if (table.contents().hasRows()) {
      List<Range> summed =
          verdict.covered().stream()
              .filter(range -> range.to() <= verdict.checksumReach())
              .toList();
      lease.record(
          table
              .checkHistory()
              .with(CheckHistory.By.GROUP_LAW, verdict.covered())
              .with(CheckHistory.By.CHECKSUMS, summed));
    }
  }

  /** Sets the faulty files aside, computes what they held, and rewrites the statistics. */
  public void repair(List<Fault> faults, Lease lease) throws IOException {
    List<Range> ranges = new ArrayList<>();
    Map<Layer, List<Range>> ofLayers = new HashMap<>();
    table.extraLayers().forEach(layer -> ofLayers.put(layer, new ArrayList<>()));
    for (Fault fault : faults) {
      for (String file : fault.setAside()) {
        lease.setAside(file);
        ofLayers.forEach(
            (layer, lost) ->
                Layout.rangeOf(layer, file)
                    .filter(range -> !fault.recompute().isEmpty())
                    .ifPresent(lost::add));
      }
      ranges.addAll(fault.recompute());
    }
    List<Block> plan =
        table.inventory().toComplete(ranges, range -> table.contents().blocks(range, Method.AUTO));
    Tabulation.run(cluster, table, lease, RunPlan.of(cluster, table, plan, ofLayers), progress);
  }

  /**
   * The group law nearly always names the row. If not, bisection finds the first wrong block, as
   * the checksums hold up to any bound below it.
   */
  private List<Fault> findWrongBlocks(List<Block> prefix, String finding) throws IOException {
    List<Fault> named = auditor.recheck(prefix, CheckPolicy.GROUP_LAW).faults();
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
      List<Block> first = prefix.subList(0, middle + 1);
      Optional<String> failure =
          auditor
              .recheck(first, CheckPolicy.checksumsFor(first))
              .share()
              .failure(table.contents().detail());
      sound = failure.isEmpty() ? middle : sound;
      broken = failure.isEmpty() ? broken : middle;
      shown = failure.orElse(shown);
    }
    return List.of(
        Fault.inBlock(table.fields(), prefix.get(broken), table.extraLayers(), shown + "."));
  }
}
