package io.github.chisum.table;

import io.github.chisum.arithmetic.Range;
import io.github.chisum.arithmetic.Ranges;
import io.github.chisum.engine.rows.Block;
import io.github.chisum.engine.rows.Method;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Which ranges of each layer are ready to be read, and what keeps the others from it. It looks at
 * each folder and each record once, when that is first needed, and reads no row.
 */
public final class Readiness {
  private static final List<Range> EVERYWHERE = List.of(new Range(0, Method.LIMIT));

  /** Ranges that may hold wrong values, and the reason. */
  public record Doubt(List<Range> ranges, String finding) {}

  private final Table table;
  private final Map<Layer, Inventory> listed = new HashMap<>();
  private final Map<Layer, List<Range>> due = new HashMap<>();
  private @Nullable List<Range> unchecked;

  public Readiness(Table table) {
    this.table = table;
  }

  public Table table() {
    return table;
  }

  public Inventory inventory(Layer layer) throws IOException {
    Inventory inventory = listed.get(layer);
    if (inventory == null) {
      inventory = table.inventory(layer);
      listed.put(layer, inventory);
    }
    return inventory;
  }

  /** Returns the ranges that a layer has when the table is finished. */
  public List<Range> due(Layer layer) throws IOException {
    List<Range> ranges = due.get(layer);
    if (ranges == null) {
      Inventory own = inventory(layer);
      RangeRecord record = new RangeRecord(table, layer);
      List<Range> recorded = record.read();
      List<Range> ofFields =
          layer.placement() == Placement.BASE
              ? Ranges.union(recorded, record.asked())
              : due(table.fields());
      ranges = Ranges.union(own.untallied(), layer.placement().dueRanges(own, ofFields, recorded));
      due.put(layer, ranges);
    }
    return ranges;
  }

  public List<Range> missing(Layer layer) throws IOException {
    return Ranges.minus(due(layer), inventory(layer).covered());
  }

  /**
   * Returns the ranges whose fields are stored, and still wait for the checks at the end of a run.
   */
  public List<Range> unchecked() throws IOException {
    if (unchecked == null) {
      CheckHistory history = table.checkHistory();
      List<Range> waiting =
          Block.ranges(
              history.lacking(inventory(table.fields()).finished(), CheckHistory.By.values()));
      // Only their statistics show that the runs of version 1.0 have ended.
      List<Range> old = history.by(CheckHistory.By.SAMPLES);
      unchecked =
          old.isEmpty()
              ? waiting
              : Ranges.union(
                  waiting,
                  Ranges.intersection(
                      inventory(table.fields()).covered(),
                      Ranges.minus(old, new RangeRecord(table, table.fields()).read())));
    }
    return unchecked;
  }

  /**
   * Returns the ranges of a layer that are missing, or that rest on fields that are not checked.
   */
  public List<Range> unfinished(Layer layer) throws IOException {
    return Ranges.union(missing(layer), Ranges.intersection(due(layer), unchecked()));
  }

  public List<Range> ready(Layer layer) throws IOException {
    return Ranges.minus(due(layer), unfinished(layer));
  }

  /** Returns the share of the N that are stored, among all that the layers are to have. */
  public double shareStored() throws IOException {
    double all = 0;
    double lacking = 0;
    for (Layer layer : table.layers()) {
      all += due(layer).stream().mapToDouble(Range::width).sum();
      lacking += missing(layer).stream().mapToDouble(Range::width).sum();
    }
    return all == 0 ? 0 : 1 - lacking / all;
  }

  public boolean statisticsAreCurrent(Layer layer) throws IOException {
    return table
        .statistics(layer)
        .cover(layer.placement().expectedBlocks(inventory(layer), inventory(table.fields())));
  }

  /** Returns what is known against the rows of a layer. */
  public List<Doubt> doubts(Layer layer) throws IOException {
    List<Doubt> doubts = new ArrayList<>();
    for (FailedCheck failure : table.failures()) {
      doubts.add(
          new Doubt(
              failure.suspect().isEmpty() ? EVERYWHERE : failure.suspect(),
              "A failed check is on record. " + failure.finding()));
    }
    for (DamageRecord.Entry damage : new DamageRecord(table).read()) {
      List<Range> ranges =
          damage.files().isEmpty()
              ? EVERYWHERE
              : damage.files().stream()
                  .flatMap(file -> Layout.rangeOf(layer, file).stream())
                  .toList();
      if (!ranges.isEmpty()) {
        doubts.add(new Doubt(ranges, "verify has found damage. " + damage.finding()));
      }
    }
    Inventory inventory = inventory(layer);
    for (Range range : inventory.untallied()) {
      doubts.add(new Doubt(List.of(range), Layout.rows(layer, range) + " has no tally."));
    }
    for (Block block : inventory.overlapping()) {
      doubts.add(
          new Doubt(
              List.of(block.range()),
              Layout.rows(layer, block.range()) + " overlaps another block."));
    }
    return doubts;
  }

  /**
   * Returns the commands that finish the table. Each range gets its own, since one command would
   * also fill a gap that was never asked for.
   *
   * @param command completes the words of a command with the table's path
   */
  public String finishing(UnaryOperator<String> command) throws IOException {
    Map<Range, Set<String>> runs = new TreeMap<>();
    for (Layer layer : table.layers()) {
      for (Range range : unfinished(layer)) {
        runs.computeIfAbsent(range, absent -> new LinkedHashSet<>())
            .add(layer.description().flag());
      }
    }
    // Any run brings all the statistics up to date.
    for (Layer layer : table.layers()) {
      if (runs.isEmpty() && !statisticsAreCurrent(layer)) {
        due(layer).stream()
            .limit(1)
            .forEach(range -> runs.put(range, Set.of(layer.description().flag())));
      }
    }
    if (runs.isEmpty()) {
      return command.apply("tabulate FROM TO --out") + table.contents().flags();
    }
    return runs.entrySet().stream()
            .limit(3)
            .map(
                run ->
                    command.apply(
                            "tabulate " + run.getKey().from() + " " + run.getKey().to() + " --out")
                        + table.contents().flags()
                        + run.getValue().stream()
                            .filter(flag -> !flag.isEmpty())
                            .map(flag -> " " + flag)
                            .collect(Collectors.joining()))
            .collect(Collectors.joining(" && "))
        + (runs.size() > 3 ? " and then what status names" : "");
  }
}
