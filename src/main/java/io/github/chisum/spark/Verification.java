package io.github.chisum.spark;

import io.github.chisum.Internal;
import io.github.chisum.arithmetic.Range;
import io.github.chisum.engine.Block;
import io.github.chisum.engine.Hurwitz;
import io.github.chisum.engine.Method;
import io.github.chisum.engine.Rows;
import io.github.chisum.stats.Coverage;
import io.github.chisum.stats.Statistic;
import io.github.chisum.stats.StatsRow;
import io.github.chisum.stats.Summary;
import io.github.chisum.table.DamagedFileException;
import io.github.chisum.table.Inventory;
import io.github.chisum.table.Layout;
import io.github.chisum.table.Lease;
import io.github.chisum.table.RowReader;
import io.github.chisum.table.StoredStatistics;
import io.github.chisum.table.Table;
import java.io.IOException;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** Checks a stored table from its files up, and mends it. */
@Internal
public final class Verification {
  /**
   * What was found.
   *
   * @param covered the ranges that the table covers
   * @param samples how many rows were computed again
   * @param checksumReach the N up to which the Kronecker–Hurwitz checksum held; 0 if not applied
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
    Inventory inventory = table.inventory();
    List<Fault> faults = new ArrayList<>(checkFiles(inventory));
    List<Range> covered = inventory.covered();
    boolean fromThree =
        table.keeps() == Table.Keeps.ROWS && covered.stream().anyMatch(range -> range.contains(3));
    List<Block> prefix = fromThree ? prefix(inventory) : List.of();
    long m = prefix.isEmpty() ? 0 : reach(prefix, prefix.size() - 1);

    BlockAudit audit = audit(inventory.finished(), m);
    audit.faults().stream()
        .sorted(Comparator.comparing(fault -> fault.recompute().get(0)))
        .forEach(faults::add);
    // Anything found so far would break the checksum and the statistics too, and explains why.
    if (faults.isEmpty() && !audit.checksum().equals(Hurwitz.divisorSide(m))) {
      faults.addAll(blame(prefix));
    }
    if (faults.isEmpty()) {
      faults.addAll(checkStatistics(audit.summary()));
    }
    long fields = audit.summary().blocks().stream().mapToLong(Coverage::fields).sum();
    return new Verdict(
        faults, covered, inventory.finished().size(), fields, audit.samples(), 4 * m);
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

  private List<Fault> checkFiles(Inventory inventory) throws IOException {
    List<Fault> faults = new ArrayList<>();
    List<String> strays = new ArrayList<>(inventory.strays());
    strays.addAll(table.statistics().strays());
    for (String file : strays) {
      String finding = file + " is no part of the table, yet readers would count its rows.";
      faults.add(new Fault(finding, List.of(file), List.of()));
    }
    for (Range range : inventory.untallied()) {
      String finding = "Block " + range + ": " + Layout.rows(range) + " has no tally.";
      faults.add(new Fault(finding, List.of(Layout.rows(range)), List.of(range)));
    }
    for (Block block : inventory.unfinished()) {
      faults.add(Fault.inBlock(block, Layout.rows(block.range()) + " is missing."));
    }
    for (Block block : inventory.overlapping()) {
      faults.add(Fault.inBlock(block, "it overlaps another block."));
    }
    List<Range> present = new ArrayList<>(inventory.untallied());
    inventory.tallied().forEach(block -> present.add(block.range()));
    for (Range range : Range.union(storedCoverage())) {
      for (Range lost : range.minus(present)) {
        String finding = "Block " + lost + ": the statistics cover it, but its files are missing.";
        faults.add(new Fault(finding, List.of(), List.of(lost)));
      }
    }
    return faults;
  }

  private List<Range> storedCoverage() throws IOException {
    try {
      return table.statistics().has(Statistic.COVERAGE)
          ? table.statistics().read(Statistic.COVERAGE).stream().map(StatsRow::range).toList()
          : List.of();
    } catch (DamagedFileException e) {
      return List.of(); // checkStatistics reports it.
    }
  }

  private BlockAudit audit(List<Block> blocks, long m) {
    if (blocks.isEmpty()) {
      return BlockAudit.none();
    }
    SharedTable shared = SharedTable.of(table, cluster);
    return Tasks.run(
        cluster,
        blocks,
        Block::fields,
        progress,
        "Verifying",
        all ->
            all.map(block -> BlockAudit.of(shared.open(), block, m)).treeReduce(BlockAudit::merge));
  }

  private List<Fault> checkStatistics(Summary summary) throws IOException {
    StoredStatistics stored = table.statistics();
    List<Fault> faults = new ArrayList<>();
    for (Statistic statistic : Statistic.values()) {
      String file = Layout.file(statistic);
      Optional<String> finding;
      try {
        finding =
            !stored.has(statistic)
                ? Optional.of(file + " is missing.")
                : summary
                    .difference(
                        statistic, stored.read(statistic).stream().map(StatsRow::values).toList())
                    .map(how -> file + " does not agree with the blocks: " + how + ".");
      } catch (DamagedFileException e) {
        finding = Optional.ofNullable(e.getMessage());
      }
      finding.ifPresent(text -> faults.add(new Fault(text, List.of(file), List.of())));
    }
    return faults;
  }

  /** Returns the blocks from N = 3 up to the first gap. */
  private static List<Block> prefix(Inventory inventory) {
    Range first =
        inventory.covered().stream().filter(one -> one.contains(3)).findFirst().orElseThrow();
    return inventory.finished().stream().filter(block -> block.range().overlaps(first)).toList();
  }

  private static long reach(List<Block> prefix, int last) {
    return last < 0 ? 0 : Hurwitz.reach(prefix.get(last).range().to());
  }

  /** The checksum holds for every M below a wrong h, so bisection finds the first bad block. */
  private List<Fault> blame(List<Block> prefix) {
    int sound = -1;
    int broken = prefix.size() - 1;
    while (broken - sound > 1) {
      int middle = (sound + broken) / 2;
      long m = reach(prefix, middle);
      if (checksum(prefix.subList(0, middle + 1), m).equals(Hurwitz.divisorSide(m))) {
        sound = middle;
      } else {
        broken = middle;
      }
    }
    Range suspect = new Range(4 * reach(prefix, sound) + 1, prefix.get(broken).range().to());
    return prefix.stream()
        .filter(block -> block.range().overlaps(suspect))
        .map(block -> Fault.inBlock(block, "the Kronecker–Hurwitz checksum shows a wrong h."))
        .toList();
  }

  private BigInteger checksum(List<Block> blocks, long m) {
    SharedTable shared = SharedTable.of(table, cluster);
    return Tasks.run(
        cluster,
        blocks,
        Block::fields,
        progress,
        "Locating",
        all -> all.map(block -> checksum(shared.open(), block, m)).reduce(BigInteger::add));
  }

  private static BigInteger checksum(Table table, Block block, long m) throws IOException {
    Hurwitz hurwitz = new Hurwitz(m);
    Rows rows = new Rows();
    try (RowReader reader = table.rows(block)) {
      while (reader.next(rows)) {
        hurwitz.add(rows);
      }
    }
    return hurwitz.total();
  }
}
