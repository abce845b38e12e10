package io.github.chisum.spark;

import io.github.chisum.arithmetic.Range;
import io.github.chisum.engine.Block;
import io.github.chisum.engine.CheckFailedException;
import io.github.chisum.engine.Detail;
import io.github.chisum.engine.Fundamentals;
import io.github.chisum.engine.Hurwitz;
import io.github.chisum.engine.Laws;
import io.github.chisum.engine.Rows;
import io.github.chisum.engine.Samples;
import io.github.chisum.stats.Coverage;
import io.github.chisum.stats.Statistic;
import io.github.chisum.stats.Summary;
import io.github.chisum.table.DamagedFileException;
import io.github.chisum.table.Ledger;
import io.github.chisum.table.RowReader;
import io.github.chisum.table.Table;
import java.io.IOException;
import java.io.Serializable;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * The outcome of checking some stored blocks, each on its own.
 *
 * @param summary of the sound blocks, from their rows if the table keeps rows
 * @param checksum their share of the Kronecker–Hurwitz sum
 * @param samples how many rows were computed again
 */
record BlockAudit(List<Fault> faults, Summary summary, BigInteger checksum, long samples)
    implements Serializable {

  static BlockAudit none() {
    return new BlockAudit(List.of(), new Summary(), BigInteger.ZERO, 0);
  }

  /** Checks one block, and takes its share of the checksum for the given M. */
  static BlockAudit of(Table table, Block block, long m) throws IOException {
    try {
      Summary recorded = table.summary(block);
      Coverage coverage = recorded.blocks().get(0);
      long fields = Fundamentals.count(block.range());
      require(
          coverage.fields() == fields,
          "its tally counts " + coverage.fields() + " fields, and the range has " + fields);
      return table.keeps() == Table.Keeps.ROWS
          ? ofRows(table, recorded, m)
          : new BlockAudit(List.of(), recorded, BigInteger.ZERO, 0);
    } catch (CheckFailedException | DamagedFileException e) {
      Fault fault = Fault.inBlock(block, String.valueOf(e.getMessage()));
      return new BlockAudit(List.of(fault), new Summary(), BigInteger.ZERO, 0);
    }
  }

  private static BlockAudit ofRows(Table table, Summary recorded, long m) throws IOException {
    Coverage coverage = recorded.blocks().get(0);
    Block block = coverage.block();
    Ledger ledger = new Ledger();
    Hurwitz hurwitz = new Hurwitz(m);
    Samples samples = Samples.forVerifying(block.range());
    Roll roll = new Roll(block.range());
    Rows rows = new Rows();
    try (RowReader reader = table.rows(block)) {
      while (reader.next(rows)) {
        roll.call(rows);
        Laws.check(rows);
        ledger.add(rows);
        hurwitz.add(rows);
        samples.check(rows, Detail.TWELFTHS);
      }
    }
    Coverage found = ledger.close(block, coverage.seriesChecks());
    require(
        found.fields() == coverage.fields(),
        "it has " + found.fields() + " rows, and should have " + coverage.fields());
    require(
        found.sha256().equals(coverage.sha256()),
        "its values have changed: their digest is not the one recorded");
    require(found.equals(coverage), "its column full_check has changed");
    Summary summary = new Summary(found, ledger.tally());
    for (Statistic statistic : Statistic.values()) {
      Optional<String> difference = summary.difference(statistic, recorded.rows(statistic));
      require(difference.isEmpty(), "its tally is not that of its rows, in " + statistic);
    }
    return new BlockAudit(List.of(), summary, hurwitz.total(), samples.seriesChecks());
  }

  BlockAudit merge(BlockAudit other) {
    List<Fault> both = new ArrayList<>(faults);
    both.addAll(other.faults);
    return new BlockAudit(
        both, summary.merge(other.summary), checksum.add(other.checksum), samples + other.samples);
  }

  private static void require(boolean holds, String finding) {
    if (!holds) {
      throw new CheckFailedException(finding + ".");
    }
  }

  /** The fields that a range must have, in order, to hold the stored rows against. */
  private static final class Roll {
    private final Range range;
    private final Fundamentals fundamentals;
    private final Rows expected = new Rows();
    private long sieved;
    private int next;

    Roll(Range range) {
      this.range = range;
      fundamentals = new Fundamentals(range.to());
      sieved = range.from() - 1;
    }

    void call(Rows rows) {
      for (int row = 0; row < rows.size; row++, next++) {
        while (next == expected.size) {
          require(sieved < range.to(), "it has a row too many, with n = " + rows.n[row]);
          Range span = new Range(sieved + 1, Math.min(range.to(), sieved + Rows.SPAN));
          fundamentals.fill(span, expected);
          sieved = span.to();
          next = 0;
        }
        if (rows.n[row] != expected.n[next] || rows.omega[row] != expected.omega[next]) {
          throw new CheckFailedException(
              "it has n = "
                  + rows.n[row]
                  + " and omega = "
                  + rows.omega[row]
                  + " in the place of "
                  + expected.n[next]
                  + " and "
                  + expected.omega[next]
                  + ".");
        }
      }
    }
  }
}
