package io.github.chisum.spark.verify;

import io.github.chisum.arithmetic.Range;
import io.github.chisum.arithmetic.Ranges;
import io.github.chisum.engine.rows.Block;
import io.github.chisum.stats.Statistic;
import io.github.chisum.stats.Totals;
import io.github.chisum.store.Crc;
import io.github.chisum.store.DamagedFileException;
import io.github.chisum.table.FailedCheck;
import io.github.chisum.table.FileCheck;
import io.github.chisum.table.Inventory;
import io.github.chisum.table.Layer;
import io.github.chisum.table.Layout;
import io.github.chisum.table.Placement;
import io.github.chisum.table.StoredStatistics;
import io.github.chisum.table.Table;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Finds the faults that show without reading a block: in the names of files, and in the statistics.
 *
 * @param fields what the layer {@code fields} holds
 * @param layers the other layers of the table
 */
public record FileAudit(Table table, Inventory fields, List<Layer> layers) {
  public List<Fault> ofNames() throws IOException {
    // Layers that share a folder of statistics find the same strays in it.
    Set<Fault> faults = new LinkedHashSet<>(ofNames(table.fields(), fields));
    for (Layer layer : layers) {
      Inventory inventory = table.inventory(layer);
      faults.addAll(ofNames(layer, inventory));
      faults.addAll(againstFields(layer, inventory));
    }
    table.filesOfOtherLayers().forEach(file -> faults.add(stray(file)));
    return List.copyOf(faults);
  }

  private static Fault stray(String file) {
    return new Fault(
        file + " is no part of the table, yet readers would count its rows.",
        List.of(file),
        List.of());
  }

  private List<Fault> ofNames(Layer layer, Inventory inventory) throws IOException {
    StoredStatistics statistics = table.statistics(layer);
    List<Fault> faults = new ArrayList<>();
    Stream.concat(inventory.strays().stream(), statistics.strays().stream())
        .forEach(file -> faults.add(stray(file)));
    for (String file : statistics.staleChecksums()) {
      faults.add(
          new Fault(
              file + " is Hadoop's checksum of an earlier file, and breaks its readers.",
              List.of(file),
              List.of()));
    }
    for (Range range : inventory.untallied()) {
      String file = Layout.rows(layer, range);
      faults.add(
          new Fault(
              "Block " + range + ": " + file + " has no tally.", List.of(file), List.of(range)));
    }
    for (Block block : inventory.unfinished()) {
      faults.add(
          Fault.inBlock(layer, block, layers, Layout.rows(layer, block.range()) + " is missing."));
    }
    for (Block block : inventory.overlapping()) {
      faults.add(Fault.inBlock(layer, block, layers, "it overlaps another block."));
    }
    List<Range> present = new ArrayList<>(inventory.untallied());
    present.addAll(Block.ranges(inventory.tallied()));
    List<Range> recorded = statistics.recordedRanges();
    // A layer that was asked for is due only where the fields have been made.
    for (Range range :
        layer.placement() == Placement.BASE
            ? recorded
            : Ranges.intersection(
                recorded, Ranges.union(fields.covered(), table.statistics().recordedRanges()))) {
      for (Range lost : range.minus(present)) {
        // The file is not there, but its name tells the repair which layer to make again.
        faults.add(
            new Fault(
                "Block "
                    + lost
                    + ": the table should have it, but its files in "
                    + layer.name()
                    + " are missing.",
                List.of(Layout.rows(layer, lost)),
                List.of(lost)));
      }
    }
    return faults;
  }

  private List<Fault> againstFields(Layer layer, Inventory inventory) {
    List<Fault> faults = new ArrayList<>();
    if (layer.placement() == Placement.WITH_FIELDS) {
      Set<Block> tallied = Set.copyOf(inventory.tallied());
      fields.finished().stream()
          .filter(block -> !tallied.contains(block))
          .forEach(
              block ->
                  faults.add(
                      Fault.inBlock(
                          layer, block, layers, "its " + layer.name() + " are missing.")));
      fields
          .lacking(inventory.finished())
          .forEach(
              block ->
                  faults.add(
                      Fault.inBlock(
                          layer, block, layers, "it has " + layer.name() + " and no rows.")));
    } else {
      inventory.covered().stream()
          .flatMap(range -> range.minus(fields.covered()).stream())
          .forEach(
              range ->
                  faults.add(
                      new Fault(
                          "Block " + range + ": it has " + layer.name() + " and no rows.",
                          List.of(),
                          List.of(range))));
    }
    return faults;
  }

  public List<Fault> ofStatistics(Layer layer, Totals totals) throws IOException {
    StoredStatistics stored = table.statistics(layer);
    boolean current = stored.cover(table.inventory(layer).finished());
    List<Fault> faults = new ArrayList<>();
    for (Statistic statistic : layer.statistics()) {
      String file = layer.statisticsFile(statistic);
      Optional<String> finding;
      try {
        finding =
            !stored.has(statistic)
                ? Optional.of(file + " is missing.")
                : stored
                    .difference(statistic, totals)
                    .map(how -> file + " does not agree with the blocks: " + how + ".");
        if (finding.isEmpty()) {
          Crc crc = new FileCheck(table).requireBytes(layer, statistic);
          if (current) {
            stored.crcs().offer(file, crc);
          }
        }
      } catch (DamagedFileException e) {
        finding = Optional.ofNullable(e.getMessage());
      }
      finding.ifPresent(text -> faults.add(new Fault(text, List.of(file), List.of())));
    }
    return faults;
  }

  /**
   * The record of a failure is set aside after the blocks that it names, so a repair that stops
   * halfway leaves it in place.
   */
  public List<Fault> ofRecordedFailures() throws IOException {
    List<Fault> faults = new ArrayList<>();
    for (FailedCheck failure : table.failures()) {
      List<String> files = new ArrayList<>();
      List<Range> ranges = new ArrayList<>(failure.suspect());
      for (Layer layer :
          Stream.<Layer>concat(layers.stream(), Stream.of(table.fields())).toList()) {
        for (Block block : table.inventory(layer).tallied()) {
          if (failure.suspect().stream().anyMatch(block.range()::overlaps)) {
            files.addAll(Fault.files(layer, block, List.of()));
            ranges.add(block.range());
          }
        }
      }
      files.add(failure.file());
      faults.add(
          new Fault(
              "A failed check is on record. " + failure.finding(), files, Range.union(ranges)));
    }
    return faults;
  }
}
