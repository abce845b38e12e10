package io.github.chisum.query;

import io.github.chisum.CheckFailedException;
import io.github.chisum.arithmetic.BadInputException;
import io.github.chisum.arithmetic.Discriminant;
import io.github.chisum.arithmetic.Order;
import io.github.chisum.arithmetic.Range;
import io.github.chisum.arithmetic.Ranges;
import io.github.chisum.engine.rows.Block;
import io.github.chisum.engine.rows.Family;
import io.github.chisum.table.DamageRecord;
import io.github.chisum.table.Layer;
import io.github.chisum.table.Layout;
import io.github.chisum.table.Readiness;
import io.github.chisum.table.Table;
import io.github.chisum.table.View;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.LongStream;

/**
 * Decides which files of a table a query may read, and refuses one that the table cannot answer in
 * full. A question beyond what is ready throws {@link BadInputException}, and one that reaches
 * known damage {@link CheckFailedException}. The reader must still test each file by {@link
 * FileCheck}.
 *
 * <p>Each method takes the condition on one scan. The table is taken as it was when first looked
 * at.
 */
public final class Access {
  /** A lower bound up to here leaves out only −3 and −4, as n > 4 does. */
  private static final long FIRST_PLAIN_FIELD = 7;

  private final Table table;
  private final Readiness state;

  public Access(Table table) {
    this.table = table;
    state = new Readiness(table);
  }

  public Table table() {
    return table;
  }

  /** Returns the ranges of the stored fields. */
  public synchronized List<Range> covered() throws IOException {
    return state.inventory(table.fields()).covered();
  }

  /**
   * Refuses a condition whose bounds ask for fields that none of a view's sources is meant to have.
   */
  public synchronized void requireCovered(List<Source> sources, Term condition) throws IOException {
    View view = sources.get(0).view();
    List<Range> due = List.of();
    List<Range> ready = List.of();
    Set<Range> asked = new TreeSet<>(AskedRanges.of(condition));
    asked.removeIf(range -> range.from() <= FIRST_PLAIN_FIELD && isOpenAbove(range));
    for (Source source : asked.isEmpty() ? List.<Source>of() : sources) {
      due = Ranges.union(due, state.due(source.layer()));
      ready = Ranges.union(ready, state.ready(source.layer()));
    }
    for (Range range : due.isEmpty() ? Set.<Range>of() : asked) {
      Optional<Range> lacking = lacking(view, withEndsOf(Ranges.span(due), range), due);
      if (lacking.isPresent()) {
        throw new BadInputException(
            "The query asks for "
                + words(lacking.get())
                + ", and "
                + view.name()
                + " has "
                + (view.isOfOrders() ? "only the orders of the fields with " : "only ")
                + words(ready)
                + ". Bound it by that, or extend the table with "
                + table.command("tabulate FROM TO --out")
                + (table.contents().flags() + " " + sources.get(0).layer().description().flag())
                    .stripTrailing());
      }
    }
  }

  private static boolean isOpenAbove(Range range) {
    return range.to() == Narrowing.EVERYTHING.to();
  }

  /** An open end is the table's own, unless the whole range lies beyond that. */
  private static Range withEndsOf(Range table, Range asked) {
    return !asked.overlaps(table)
        ? asked
        : new Range(
            asked.from() == 0 ? table.from() : asked.from(),
            isOpenAbove(asked) ? table.to() : asked.to());
  }

  /** Returns a part of a range in which a view needs a field that is not held. */
  private Optional<Range> lacking(View view, Range range, List<Range> held) {
    if (!view.isOfOrders()) {
      return range.minus(held).stream().filter(this::hasField).findFirst();
    }
    List<Range> fromTheStart = held.stream().filter(one -> one.from() <= 3).toList();
    return range.minus(fromTheStart).stream()
        .filter(
            part ->
                LongStream.rangeClosed(Math.max(3, part.from()), part.to())
                    .filter(Order::hasResidue)
                    .anyMatch(n -> n > Discriminant.GREATEST || !holds(held, Order.field(-n).n())))
        .findFirst();
  }

  private static boolean holds(List<Range> ranges, long n) {
    return ranges.stream().anyMatch(range -> range.contains(n));
  }

  private boolean hasField(Range range) {
    Family family = table.contents().family();
    return LongStream.rangeClosed(Math.max(3, range.from()), range.to())
        .anyMatch(n -> n > Discriminant.GREATEST || family.contains(n));
  }

  /** Returns the N that a scan can give. */
  public synchronized List<Range> ranges(Source source, Term condition) throws IOException {
    List<Range> due = state.due(source.layer());
    if (due.isEmpty()) {
      throw unfinished(source.layer(), source.view().name() + " has no rows yet.");
    }
    return Ranges.intersection(
        Narrowing.of(condition).mayHold(),
        source.view().isOfOrders()
            ? List.of(new Range(3, Math.max(3, Ranges.span(due).to())))
            : due);
  }

  /** Returns the files of a source's own that a scan needs. */
  public synchronized List<String> files(Source source, Term condition) throws IOException {
    Layer layer = source.layer();
    if (source.statistic() == null) {
      return names(layer, blocks(source, condition));
    }
    requireCovered(List.of(source), condition);
    String file = layer.statisticsFile(source.statistic());
    requireSound(layer, range -> true);
    for (DamageRecord.Entry damage : new DamageRecord(table).read()) {
      if (damage.files().contains(file)) {
        throw damaged("verify has found damage. " + damage.finding());
      }
    }
    if (!state.unfinished(layer).isEmpty() || !state.statisticsAreCurrent(layer)) {
      throw unfinished(
          layer, "The statistics in " + source.view().name() + " are behind the rows.");
    }
    return List.of(file);
  }

  /** Returns the blocks of a source's own that a scan needs. */
  public synchronized List<Block> blocks(Source source, Term condition) throws IOException {
    requireCovered(List.of(source), condition);
    return blocks(source.layer(), source.view(), ranges(source, condition));
  }

  /** Returns the files of the fields that a source's rows are joined with. */
  public synchronized List<String> filesOfFields(Source source, Term condition) throws IOException {
    return names(table.fields(), blocks(table.fields(), source.view(), ranges(source, condition)));
  }

  private List<Block> blocks(Layer layer, View view, List<Range> wanted) throws IOException {
    Predicate<Range> needed =
        range ->
            view.isOfOrders()
                ? OrderRanges.nextConductor(range, wanted, 0) > 0
                : wanted.stream().anyMatch(range::overlaps);
    requireSound(layer, needed);
    List<Range> unfinished = state.unfinished(layer);
    for (Range range : view.isOfOrders() ? unfinished : Ranges.intersection(unfinished, wanted)) {
      if (needed.test(range) && hasField(range)) {
        boolean missing = !Ranges.intersection(state.missing(layer), List.of(range)).isEmpty();
        throw unfinished(
            layer,
            "The query reaches "
                + range
                + ", where the "
                + layer.name()
                + (missing ? " are missing." : " are not checked yet."));
      }
    }
    return state.inventory(layer).finished().stream()
        .filter(block -> needed.test(block.range()))
        .toList();
  }

  /** Refuses a range unless the fields are ready in all of it. */
  public synchronized void requireFields(Range range) throws IOException {
    for (Source fields : Source.of(table).getOrDefault("fields", List.of())) {
      blocks(fields, within(range));
    }
  }

  /** Returns the condition that N lies in a range. It is on d, which every view of rows has. */
  public static Term within(Range range) {
    return Term.between(
        Term.of("$d"), Term.number(-range.to()), Term.number(-Math.max(1, range.from())));
  }

  /** Returns the estimated size of a layer's files of rows. */
  public synchronized long bytes(Layer layer) throws IOException {
    return 1
        + (long)
            state.inventory(layer).finished().stream()
                .mapToDouble(block -> layer.cost(table.contents().rowsOf(block)).diskBytes())
                .sum();
  }

  private void requireSound(Layer layer, Predicate<Range> needed) throws IOException {
    for (Readiness.Doubt doubt : state.doubts(layer)) {
      if (doubt.ranges().stream().anyMatch(needed)) {
        throw damaged(doubt.finding());
      }
    }
  }

  private CheckFailedException damaged(String finding) {
    return new CheckFailedException(finding + " Repair the table with " + table.repairCommand());
  }

  private BadInputException unfinished(Layer layer, String finding) throws IOException {
    return new BadInputException(
        finding
            + " The "
            + layer.name()
            + " are ready for "
            + words(state.ready(layer))
            + ". To finish the table, run "
            + state.finishing(table::command));
  }

  private static List<String> names(Layer layer, List<Block> blocks) {
    return blocks.stream().map(block -> Layout.rows(layer, block.range())).toList();
  }

  private static String words(Range range) {
    return isOpenAbove(range)
        ? String.format(Locale.ROOT, "N ≥ %,d", range.from())
        : new Range(Math.max(3, range.from()), range.to()).toString();
  }

  private static String words(List<Range> ranges) {
    return ranges.isEmpty()
        ? "no N"
        : ranges.stream().limit(4).map(Range::toString).collect(Collectors.joining(" and "))
            + (ranges.size() > 4 ? " and " + (ranges.size() - 4) + " more ranges" : "");
  }
}
