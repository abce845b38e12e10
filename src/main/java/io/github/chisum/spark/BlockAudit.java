package io.github.chisum.spark;

import io.github.chisum.engine.Block;
import io.github.chisum.engine.CheckFailedException;
import io.github.chisum.engine.Checksums;
import io.github.chisum.engine.Detail;
import io.github.chisum.engine.Fundamentals;
import io.github.chisum.engine.GroupLaw;
import io.github.chisum.engine.Groups;
import io.github.chisum.engine.Laws;
import io.github.chisum.engine.Roll;
import io.github.chisum.engine.Rows;
import io.github.chisum.engine.Samples;
import io.github.chisum.spark.source.TaskPulse;
import io.github.chisum.stats.Coverage;
import io.github.chisum.stats.Sheet;
import io.github.chisum.stats.Summary;
import io.github.chisum.stats.Totals;
import io.github.chisum.table.DamagedFileException;
import io.github.chisum.table.GroupLedger;
import io.github.chisum.table.GroupReader;
import io.github.chisum.table.Layer;
import io.github.chisum.table.Ledger;
import io.github.chisum.table.Receipt;
import io.github.chisum.table.RowReader;
import io.github.chisum.table.Table;
import java.io.IOException;
import java.io.Serializable;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;

/**
 * The outcome of checking some stored blocks, each on its own.
 *
 * @param totals of each layer of the sound blocks, from their rows if the table keeps rows
 * @param share of the checksums, from the blocks up to its bound; the others had the group law
 * @param samples how many rows were computed again
 */
record BlockAudit(List<Fault> faults, Map<Layer, Totals> totals, Checksums share, long samples)
    implements Serializable {

  static BlockAudit none(long summedTo) {
    return new BlockAudit(List.of(), new EnumMap<>(Layer.class), Checksums.none(summedTo), 0);
  }

  /** Checks one block, and its groups if it has them. */
  static BlockAudit of(Table table, Block block, boolean grouped, long summedTo)
      throws IOException {
    BlockAudit audit = none(summedTo);
    for (Layer layer : grouped ? List.of(Layer.values()) : List.of(Layer.FIELDS)) {
      try {
        Receipt recorded = table.receipt(layer, block);
        long fields = Fundamentals.count(block.range());
        require(
            recorded.coverage().fields() == fields,
            "its tally counts "
                + recorded.coverage().fields()
                + " fields, and the range has "
                + fields);
        if (table.keeps() == Table.Keeps.STATISTICS) {
          audit.totals.put(layer, recorded.totals());
        } else {
          BlockAudit found =
              layer == Layer.FIELDS
                  ? ofRows(table, recorded.coverage(), summedTo)
                  : ofGroups(table, block, summedTo);
          compare(layer, found.totalsOf(layer), recorded);
          audit = audit.merge(found);
        }
      } catch (CheckFailedException | DamagedFileException e) {
        Fault fault = Fault.inBlock(layer, block, String.valueOf(e.getMessage()));
        return new BlockAudit(List.of(fault), audit.totals, audit.share, audit.samples);
      }
    }
    return audit;
  }

  private static BlockAudit ofRows(Table table, Coverage recorded, long summedTo)
      throws IOException {
    Block block = recorded.block();
    Ledger ledger = new Ledger();
    Checksums.Adder share = new Checksums.Adder(summedTo);
    GroupLaw law = new GroupLaw();
    Samples samples = Samples.forVerifying(block.range());
    Roll roll = new Roll(block.range());
    try (RowReader reader = table.rows(block)) {
      for (Rows rows = new Rows(); reader.next(rows); TaskPulse.check()) {
        roll.call(rows);
        Laws.check(rows);
        ledger.add(rows);
        samples.check(rows, Detail.TWELFTHS);
        if (block.range().to() <= summedTo) {
          share.add(rows);
        } else {
          law.check(rows, Detail.TWELFTHS);
        }
      }
    }
    Totals found = new Summary(ledger.close(block, recorded.seriesChecks()), ledger.tally());
    return new BlockAudit(
        List.of(), Map.of(Layer.FIELDS, found), share.share(), samples.seriesChecks());
  }

  private static BlockAudit ofGroups(Table table, Block block, long summedTo) throws IOException {
    GroupLedger ledger = new GroupLedger();
    try (RowReader reader = table.essentials(block);
        GroupReader stored = table.groups(block)) {
      for (Rows rows = new Rows(); reader.next(rows); TaskPulse.check()) {
        Groups groups = stored.of(rows);
        groups.check(rows);
        for (int row = 0; row < rows.size; row += Groups.SAMPLE_GAP) {
          groups.recompute(rows, row);
        }
        ledger.add(rows, groups);
      }
      require(!stored.hasMore(), "it has more groups than rows");
    }
    return new BlockAudit(
        List.of(), Map.of(Layer.GROUPS, ledger.close(block)), Checksums.none(summedTo), 0);
  }

  private static void compare(Layer layer, Totals found, Receipt recorded) {
    Coverage mine = found.blocks().get(0);
    Coverage theirs = recorded.coverage();
    require(
        mine.fields() == theirs.fields(),
        "it has " + mine.fields() + " rows, and should have " + theirs.fields());
    require(
        mine.sha256().equals(theirs.sha256()),
        "its "
            + (layer == Layer.FIELDS ? "values" : layer)
            + " have changed: their digest is not the one recorded");
    require(mine.equals(theirs), "its column full_check has changed");
    for (Sheet sheet : layer.sheets()) {
      require(
          sheet.difference(found.rowsOf(sheet), recorded.totals().rowsOf(sheet)).isEmpty(),
          "its tally is not that of its rows, in " + sheet.name());
    }
  }

  Totals totalsOf(Layer layer) {
    return totals.getOrDefault(layer, layer.none());
  }

  BlockAudit merge(BlockAudit other) {
    Map<Layer, Totals> both = new EnumMap<>(Layer.class);
    both.putAll(totals);
    other.totals.forEach((layer, more) -> both.merge(layer, more, Totals::plus));
    return new BlockAudit(
        Fault.inOrder(faults, other.faults),
        both,
        share.plus(other.share),
        samples + other.samples);
  }

  private static void require(boolean holds, String finding) {
    if (!holds) {
      throw new CheckFailedException(finding + ".");
    }
  }
}
