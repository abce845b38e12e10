package io.github.chisum.table.records;

import io.github.chisum.Internal;
import io.github.chisum.arithmetic.Range;
import io.github.chisum.arithmetic.Ranges;
import io.github.chisum.engine.rows.Block;
import io.github.chisum.store.Store;
import io.github.chisum.table.Inventory;
import io.github.chisum.table.Layer;
import io.github.chisum.table.Placement;
import io.github.chisum.table.Table;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;

/**
 * The state of a table, as far as the names of its files and its records tell.
 *
 * @param warnings what is missing or wrong; none if it is finished
 * @param notes what else a reader should know
 * @param failed whether it has a failed check on record, damage that {@code verify} has found, or
 *     files that do not belong
 */
@Internal
public record TableStatus(
    List<Range> covered, List<String> warnings, List<String> notes, boolean failed) {
  public static TableStatus of(Table table) throws IOException {
    return of(table, table::command);
  }

  /** Returns the status for a page that others may read, so its commands name no path. */
  public static TableStatus withoutPaths(Table table) throws IOException {
    return of(table, words -> "chisum " + words + " DIR");
  }

  private static TableStatus of(Table table, UnaryOperator<String> command) throws IOException {
    String repair = command.apply("verify") + " --repair";
    List<String> warnings = new ArrayList<>();
    List<String> notes = new ArrayList<>();
    Inventory rows = table.inventory();
    boolean failed = !table.failures().isEmpty();
    if (failed) {
      warnings.add(
          "a check has failed on this table, so it may hold wrong values; run " + repair + ".");
    }
    List<String> damage = new DamageRecord(table).read();
    if (!damage.isEmpty()) {
      failed = true;
      warnings.add(
          "verify has found damage in this table, so it may hold wrong values. "
              + damage.get(0)
              + " Run "
              + repair
              + ".");
    }
    Map<Layer, Inventory> held = new LinkedHashMap<>(Map.of(table.fields(), rows));

    for (Layer layer : table.extraLayers()) {
      held.put(layer, table.inventory(layer));
    }
    for (Map.Entry<Layer, Inventory> entry : held.entrySet()) {
      Layer layer = entry.getKey();
      Inventory inventory = entry.getValue();
      if (inventory.isDamaged()) {
        failed = true;
        warnings.add(
            "this table holds stray or overlapping files, so rows may count twice; run "
                + repair
                + ".");
      }
      List<Range> missing =
          layer
              .placement()
              .missingRanges(inventory, held.values(), rows, new RangeRecord(table, layer).read());
      List<Block> expected = layer.placement().expectedBlocks(inventory, rows);
      String flags = (table.contents().flags() + " " + layer.description().flag()).stripTrailing();
      if (!missing.isEmpty()) {
        warnings.add(
            "the "
                + layer.name()
                + " are missing for "
                + span(missing)
                + ". To add them, run "
                + commands(missing, command, flags, repair));
      } else if (!table.statistics(layer).cover(expected)) {
        warnings.add(
            "the statistics "
                + (layer.placement() == Placement.BASE ? "" : "of the " + layer.name() + " ")
                + "are behind the rows: a run is going, or did not finish. Run its command again to"
                + " bring them up to date.");
      }
    }
    macMetadataNote(table).ifPresent(notes::add);
    CheckHistory history = table.checkHistory();
    List<Block> waiting = history.lacking(rows.finished(), CheckHistory.By.values());
    List<Block> old =
        history.lacking(rows.finished(), CheckHistory.By.CHECKSUMS, CheckHistory.By.GROUP_LAW);
    if (!waiting.isEmpty()) {
      warnings.add(
          span(Block.ranges(waiting)) + " is not checked yet. Run tabulate again to check it.");
    } else if (!old.isEmpty()) {
      notes.add(
          span(Block.ranges(old))
              + " is from chisum 1.0, which checked only samples"
              + (table.contents().hasRows()
                  ? "; " + repair + " checks every row, and records that."
                  : "."));
    }
    return new TableStatus(rows.covered(), warnings, notes, failed);
  }

  /** Says so if the table has files that chisum passes over, and that other readers would not. */
  public static Optional<String> macMetadataNote(Table table) throws IOException {
    for (Layer layer : table.layers()) {
      for (String name : table.store().list(layer.name())) {
        if (Store.isMacMetadata(name) && name.endsWith(".parquet")) {
          return Optional.of(
              "macOS has left files such as "
                  + layer.name()
                  + "/"
                  + name
                  + ". chisum passes over them, but readers of *.parquet trip; dot_clean removes"
                  + " them.");
        }
      }
    }
    return Optional.empty();
  }

  /**
   * Where two missing ranges have a gap between them that was never asked for, one command would
   * fill it.
   */
  private static String commands(
      List<Range> missing, UnaryOperator<String> command, String flags, String repair) {
    return missing.stream()
            .limit(3)
            .map(
                range ->
                    command.apply("tabulate " + range.from() + " " + range.to() + " --out") + flags)
            .collect(Collectors.joining(" && "))
        + (missing.size() > 3 ? " and the same for the other ranges, or run " + repair : "");
  }

  private static String span(List<Range> ranges) {
    return (ranges.size() > 1 ? "some of " : "") + Ranges.span(ranges);
  }
}
