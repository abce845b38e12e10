package io.github.chisum.table;

import io.github.chisum.Internal;
import io.github.chisum.arithmetic.Range;
import io.github.chisum.engine.Block;
import io.github.chisum.store.Store;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * The state of a table, as far as the names of its files and its records tell.
 *
 * @param warnings what is missing or wrong; none if it is finished
 * @param notes what else a reader should know
 * @param failed whether it has a failed check on record, or files that do not belong
 */
@Internal
public record TableStatus(
    List<Range> covered, List<String> warnings, List<String> notes, boolean failed) {
  public static TableStatus of(Table table) throws IOException {
    List<String> warnings = new ArrayList<>();
    List<String> notes = new ArrayList<>();
    Inventory rows = table.inventory();
    boolean failed = !table.failures().isEmpty();
    if (failed) {
      warnings.add(
          "a check has failed on this table, so it may hold wrong values; run "
              + table.repairCommand()
              + ".");
    }
    for (Layer layer : table.layers()) {
      Inventory inventory = layer.equals(Layers.FIELDS) ? rows : table.inventory(layer);
      if (inventory.isDamaged()) {
        failed = true;
        warnings.add(
            "this table holds stray or overlapping files, so rows may count twice; run "
                + table.repairCommand()
                + ".");
      }
      List<Block> expected = layer.sharesBlocks() ? rows.finished() : inventory.finished();
      List<Block> lagging = inventory.lacking(expected);
      if (!lagging.isEmpty()) {
        warnings.add(
            "the "
                + layer.name()
                + " are missing for "
                + span(lagging)
                + ". Run tabulate again to add them.");
      } else if (!inventory.unfinished().isEmpty() || !table.statistics(layer).cover(expected)) {
        warnings.add(
            "the statistics "
                + (layer.equals(Layers.FIELDS) ? "" : "of the " + layer.name() + " ")
                + "are behind the rows: a run is going, or did not finish. Run tabulate again to"
                + " bring them up to date.");
      }
    }
    macMetadataNote(table).ifPresent(notes::add);
    CheckHistory history = table.checkHistory();
    List<Block> waiting = history.lacking(rows.finished(), CheckHistory.By.values());
    List<Block> old =
        history.lacking(rows.finished(), CheckHistory.By.CHECKSUMS, CheckHistory.By.GROUP_LAW);
    if (!waiting.isEmpty()) {
      warnings.add(span(waiting) + " is not checked yet. Run tabulate again to check it.");
    } else if (!old.isEmpty()) {
      notes.add(
          span(old)
              + " is from chisum 1.0, which checked only samples"
              + (table.keeps() == Table.Keeps.ROWS
                  ? "; " + table.repairCommand() + " checks every row, and records that."
                  : "."));
    }
    return new TableStatus(rows.covered(), warnings, notes, failed);
  }

  /** Says so if the table has files that chisum passes over, and that other readers would not. */
  public static Optional<String> macMetadataNote(Table table) throws IOException {
    for (Layer layer : table.layers()) {
      for (String name : table.store.list(layer.name())) {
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

  private static String span(List<Block> blocks) {
    List<Range> ranges = Block.ranges(blocks);
    Range span = new Range(ranges.get(0).from(), ranges.get(ranges.size() - 1).to());
    return (ranges.size() > 1 ? "some of " : "") + span;
  }
}
