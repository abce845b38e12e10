package io.github.chisum.spark;

import io.github.chisum.arithmetic.Range;
import io.github.chisum.engine.Block;
import io.github.chisum.stats.Sheet;
import io.github.chisum.stats.Statistic;
import io.github.chisum.stats.StatsRow;
import io.github.chisum.stats.Totals;
import io.github.chisum.table.DamagedFileException;
import io.github.chisum.table.FailedCheck;
import io.github.chisum.table.Inventory;
import io.github.chisum.table.Layer;
import io.github.chisum.table.Layout;
import io.github.chisum.table.StoredStatistics;
import io.github.chisum.table.Table;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** The faults that show without reading a block: in the names of files, and in the statistics. */
record FileAudit(Table table) {
  List<Fault> ofNames(Layer layer, Inventory rows) throws IOException {
    Inventory inventory = layer == Layer.FIELDS ? rows : table.inventory(layer);
    List<Fault> faults = new ArrayList<>();
    List<String> strays = new ArrayList<>(inventory.strays());
    strays.addAll(table.statistics(layer).strays());
    for (String file : strays) {
      faults.add(
          new Fault(
              file + " is no part of the table, yet readers would count its rows.",
              List.of(file),
              List.of()));
    }
    for (String file : table.statistics(layer).staleChecksums()) {
      faults.add(
          new Fault(
              file + " is Hadoop's checksum of an earlier file, and breaks its readers.",
              List.of(file),
              List.of()));
    }
    for (Range range : inventory.untallied()) {
      faults.add(
          new Fault(
              "Block " + range + ": " + layer.file(range) + " has no tally.",
              List.of(layer.file(range)),
              List.of(range)));
    }
    for (Block block : inventory.unfinished()) {
      faults.add(Fault.inBlock(layer, block, layer.file(block.range()) + " is missing."));
    }
    for (Block block : inventory.overlapping()) {
      faults.add(Fault.inBlock(layer, block, "it overlaps another block."));
    }
    Set<Block> tallied = Set.copyOf(inventory.tallied());
    for (Block block : inventory.lacking(rows.finished())) {
      if (!tallied.contains(block)) {
        faults.add(Fault.inBlock(layer, block, "its " + layer + " are missing."));
      }
    }
    for (Block block : rows.lacking(inventory.finished())) {
      faults.add(Fault.inBlock(layer, block, "it has " + layer + " and no rows."));
    }
    return faults;
  }

  List<Fault> ofLostBlocks(Inventory rows) throws IOException {
    List<Range> present = new ArrayList<>(rows.untallied());
    present.addAll(Block.ranges(rows.tallied()));
    return Range.union(storedCoverage()).stream()
        .flatMap(range -> range.minus(present).stream())
        .map(
            lost ->
                new Fault(
                    "Block " + lost + ": the statistics cover it, but its files are missing.",
                    List.of(),
                    List.of(lost)))
        .toList();
  }

  private List<Range> storedCoverage() throws IOException {
    try {
      return table.statistics().has(Statistic.COVERAGE)
          ? table.statistics().read(Statistic.COVERAGE).stream().map(StatsRow::range).toList()
          : List.of();
    } catch (DamagedFileException e) {
      return List.of(); // ofStatistics reports it.
    }
  }

  List<Fault> ofStatistics(Layer layer, Totals totals) throws IOException {
    StoredStatistics stored = table.statistics(layer);
    List<Fault> faults = new ArrayList<>();
    for (Sheet sheet : layer.sheets()) {
      String file = Layout.file(sheet);
      Optional<String> finding;
      try {
        finding =
            !stored.has(sheet)
                ? Optional.of(file + " is missing.")
                : sheet
                    .difference(
                        totals.rowsOf(sheet),
                        stored.read(sheet).stream().map(StatsRow::values).toList())
                    .map(how -> file + " does not agree with the blocks: " + how + ".");
      } catch (DamagedFileException e) {
        finding = Optional.ofNullable(e.getMessage());
      }
      finding.ifPresent(text -> faults.add(new Fault(text, List.of(file), List.of())));
    }
    return faults;
  }

  /** Each note goes last of its files, so that it stands until what it doubts is gone. */
  List<Fault> onRecord(Inventory rows) throws IOException {
    List<Fault> faults = new ArrayList<>();
    for (FailedCheck failure : table.failures()) {
      List<String> files = new ArrayList<>();
      rows.tallied().stream()
          .filter(block -> failure.doubted().stream().anyMatch(block.range()::overlaps))
          .forEach(block -> files.addAll(Fault.files(Layer.FIELDS, block)));
      files.add(failure.file());
      faults.add(
          new Fault("A failed check is on record. " + failure.finding(), files, failure.doubted()));
    }
    return faults;
  }
}
