package io.github.chisum.table;

import io.github.chisum.CheckFailedException;
import io.github.chisum.arithmetic.Range;
import io.github.chisum.arithmetic.Ranges;
import io.github.chisum.store.Store;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/**
 * The state of a table, as far as the names and the lengths of its files and its records tell.
 *
 * @param damage what is known to be wrong in it
 * @param unfinished what it lacks; none if it is finished
 * @param notes what else a reader should know
 */
public record TableStatus(
    List<Range> covered, List<String> damage, List<String> unfinished, List<String> notes) {
  public static TableStatus of(Table table) throws IOException {
    return of(new Readiness(table), table::command);
  }

  /** Returns the status for a page that others may read, so its commands name no path. */
  public static TableStatus withoutPaths(Table table) throws IOException {
    return of(new Readiness(table), words -> "chisum " + words + " DIR");
  }

  private static TableStatus of(Readiness state, UnaryOperator<String> command) throws IOException {
    Table table = state.table();
    String repair = command.apply("verify") + " --repair";
    Inventory fields = state.inventory(table.fields());
    List<String> notes = new ArrayList<>();
    macMetadataNote(table).ifPresent(notes::add);
    List<Range> old =
        Ranges.intersection(table.checkHistory().by(CheckHistory.By.SAMPLES), fields.covered());
    if (!old.isEmpty()) {
      notes.add(
          span(old)
              + " is from chisum 1.0, which checked only samples"
              + (table.contents().hasRows()
                  ? "; " + repair + " checks every row, and records that."
                  : "."));
    }
    return new TableStatus(
        fields.covered(), damage(state, repair), unfinished(state, command), notes);
  }

  private static List<String> damage(Readiness state, String repair) throws IOException {
    Table table = state.table();
    Set<String> damage = new LinkedHashSet<>();
    if (!table.failures().isEmpty()) {
      damage.add(
          "a check has failed on this table, so it may hold wrong values; run " + repair + ".");
    }
    for (DamageRecord.Entry entry : new DamageRecord(table).read().stream().limit(1).toList()) {
      damage.add(
          "verify has found damage in this table, so it may hold wrong values. "
              + entry.finding()
              + " Run "
              + repair
              + ".");
    }
    for (Layer layer : table.layers()) {
      if (state.inventory(layer).isDamaged()) {
        damage.add(
            "this table holds stray or overlapping files, so rows may count twice; run "
                + repair
                + ".");
      }
      new FileCheck(table)
          .wrongLengths(layer, state.inventory(layer).finished()).stream()
              .limit(1)
              .forEach(finding -> damage.add(finding + " Run " + repair + "."));
    }
    return List.copyOf(damage);
  }

  private static List<String> unfinished(Readiness state, UnaryOperator<String> command)
      throws IOException {
    Table table = state.table();
    List<String> lines = new ArrayList<>();
    for (Layer layer : table.layers()) {
      List<Range> missing = state.missing(layer);
      if (!missing.isEmpty()) {
        lines.add("the " + layer.name() + " are missing for " + span(missing) + ".");
      } else if (!state.statisticsAreCurrent(layer)) {
        lines.add(
            "the statistics "
                + (layer.placement() == Placement.BASE ? "" : "of the " + layer.name() + " ")
                + "are behind the rows.");
      }
    }
    if (!state.unchecked().isEmpty()) {
      lines.add(span(state.unchecked()) + " is not checked yet.");
    }
    if (!lines.isEmpty()) {
      lines.add(
          lines.remove(lines.size() - 1) + " To finish the table, run " + state.finishing(command));
    }
    return lines;
  }

  /** Returns all that is wrong or missing. */
  public List<String> warnings() {
    return Stream.concat(damage.stream(), unfinished.stream()).toList();
  }

  public boolean failed() {
    return !damage.isEmpty();
  }

  /** Throws if the table of that name is known to be damaged. */
  public TableStatus requireUndamaged(String table) {
    if (failed()) {
      throw new CheckFailedException("In " + table + ", " + damage.get(0));
    }
    return this;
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

  private static String span(List<Range> ranges) {
    return (ranges.size() > 1 ? "some of " : "") + Ranges.span(ranges);
  }
}
