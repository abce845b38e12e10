package io.github.chisum.cli.commands;

import io.github.chisum.arithmetic.Range;
import io.github.chisum.cli.process.Failures;
import io.github.chisum.cli.screens.AccountScreen;
import io.github.chisum.compare.Account;
import io.github.chisum.compare.Comparison;
import io.github.chisum.lists.TextFile;
import io.github.chisum.spark.cluster.Cluster;
import io.github.chisum.spark.repair.Verification;
import io.github.chisum.spark.verify.Fault;
import io.github.chisum.table.Contents;
import io.github.chisum.table.Table;
import io.github.chisum.table.TableStatus;
import io.github.chisum.table.write.Lease;
import io.github.chisum.terminal.Terminal;
import io.github.chisum.terminal.Text;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The command {@code verify}. */
@Command(
    name = "verify",
    customSynopsis = "chisum verify DIR [--against OTHER] [--repair] [OPTIONS]",
    description = "Check that a stored table is whole and right, or name what is wrong.",
    footer = {"", TextFile.LIMITS, "", "Example:", "  chisum verify table --against published.csv"})
public final class VerifyCommand extends SparkAction {
  private static final int MOST_SHOWN = 20;

  /**
   * The checksums are tested only when the other faults are repaired, and may name one block in
   * each round.
   */
  private static final int MOST_ROUNDS = 10;

  @Parameters(index = "0", paramLabel = "DIR", description = "The table.")
  String folder;

  @Option(
      names = "--against",
      paramLabel = "OTHER",
      description =
          "Also compare with another table, Parquet, a list of D and h, or an LMFDB class group"
              + " file; - is standard input.")
  @Nullable String against;

  @Option(
      names = "--repair",
      description = "Set faulty files aside, and compute what they held again.")
  boolean repair;

  @Mixin ListFlags list = new ListFlags();

  @Override
  int run(Terminal terminal, Cluster cluster) throws IOException {
    Table table = Table.open(folder, cluster.hadoop());
    if (against != null) {
      Comparison.requireRows(table);
    }
    Verification verification = new Verification(cluster, table, terminal.progress());
    if (repair) {
      Verification.Verdict verdict = repair(terminal.out, table, verification);
      return Math.max(
          compare(terminal, cluster, table), printVerdict(terminal.out, table, verdict));
    }
    // The list comes first, so that a mistake in it does not wait for Spark.
    int code =
        Math.max(
            compare(terminal, cluster, table),
            printVerdict(terminal.out, table, verification.checkAndRecord(terminal::note)));
    TableStatus.macMetadataNote(table).ifPresent(note -> terminal.note("Note: " + note));
    return code;
  }

  private int compare(Terminal terminal, Cluster cluster, Table table) throws IOException {
    if (against == null) {
      return 0;
    }
    Account account =
        new Comparison(cluster, table, terminal::note, terminal.progress())
            .against(against, list.forPairs(), terminal.in);
    AccountScreen.print(terminal.out, account);
    return account.agrees() ? 0 : Failures.CHECK;
  }

  private static Verification.Verdict repair(
      PrintWriter out, Table table, Verification verification) throws IOException {
    try (Lease lease = new Lease(table)) {
      Verification.Verdict verdict = verification.check();
      for (int round = 0; round < MOST_ROUNDS && !verdict.faults().isEmpty(); round++) {
        list(out, verdict);
        verification.repair(verdict.faults(), lease);
        out.println(
            "Repaired."
                + (lease.hasSetAside()
                    ? " Faulty files are kept in " + table.name() + "/" + lease.quarantine()
                    : ""));
        verdict = verification.check();
      }
      if (verdict.faults().isEmpty()) {
        verification.record(verdict, lease);
      }
      return verdict;
    }
  }

  private static void list(PrintWriter out, Verification.Verdict verdict) {
    out.println(
        Text.some(verdict.faults().stream().map(Fault::finding).toList(), MOST_SHOWN, "\n"));
    out.flush();
  }

  private static int printVerdict(PrintWriter out, Table table, Verification.Verdict verdict)
      throws IOException {
    if (!verdict.faults().isEmpty()) {
      list(out, verdict);
      out.println(
          Text.count(verdict.faults().size(), "fault") + ". To repair: " + table.repairCommand());
      return Failures.CHECK;
    }
    out.println(
        table.name()
            + " is whole: "
            + Text.count(verdict.fields(), "field")
            + " in "
            + Text.count(verdict.blocks(), "block")
            + ", for "
            + Text.coverage(verdict.covered())
            + ".");
    Contents contents = table.contents();
    contents.restriction().ifPresent(words -> out.println("  It holds " + words + "."));
    out.println("  Every block has as many fields as its range, and none overlaps another.");
    if (!table.contents().hasRows()) {
      out.println("  The statistics agree with the blocks' tallies. There are no rows to check.");
      table
          .checkHistory()
          .describe(table.contents())
          .forEach(line -> out.println("  As it was made, " + line));
      return 0;
    }
    out.println("  " + table.fields().description().verified());
    out.println(
        "  " + Text.count(verdict.samples(), "sample") + " came out the same when computed again.");
    out.println("  The statistics agree with the rows.");
    if (verdict.checksumReach() > 0) {
      out.println(
          "  The Kronecker–Hurwitz checksum holds for N ≤ "
              + Text.count(verdict.checksumReach())
              + (contents.hasTwelfths()
                  ? ", and so does the\n"
                      + "  one on the companions, which sees E_0(12). Only errors that cancel can"
                      + " pass them."
                  : ".\n  Only errors that cancel can pass it."));
    } else {
      out.println(
          "  The Kronecker–Hurwitz checksum was not applied: it needs "
              + (contents.family().isAll() ? "a table that starts at 3." : "every field."));
    }
    List<Range> others =
        verdict.covered().stream().filter(range -> range.to() > verdict.checksumReach()).toList();
    if (!others.isEmpty()) {
      out.println(
          "  The group law holds in h"
              + (contents.hasTwelfths() ? " and in the companion" : "")
              + " for "
              + Text.coverage(others)
              + ".\n  It is a strong test, and not a proof.");
    }
    table.extraLayers().stream()
        .map(layer -> "  " + layer.description().verified())
        .distinct()
        .forEach(out::println);
    return 0;
  }
}
