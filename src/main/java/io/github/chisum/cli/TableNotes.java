package io.github.chisum.cli;

import io.github.chisum.arithmetic.Range;
import io.github.chisum.table.Inventory;
import io.github.chisum.table.Table;
import io.github.chisum.terminal.Terminal;
import io.github.chisum.terminal.Text;
import java.io.IOException;
import java.util.List;

/** What a reader of a table should be told first: whatever makes it less than it looks. */
final class TableNotes {
  private TableNotes() {}

  static void print(Terminal terminal, Table table) throws IOException {
    Inventory inventory = table.inventory();
    if (inventory.isDamaged()) {
      terminal.note(
          "Warning: this table holds stray or overlapping files, so rows may count twice; run "
              + table.repairCommand()
              + ".");
    }
    if (!table.statistics().cover(inventory.finished())) {
      terminal.note(
          "Warning: the statistics are behind the rows: a run is going, or did not finish. Run"
              + " tabulate again to bring them up to date.");
    }
    List<Range> covered = inventory.covered();
    if (covered.size() != 1 || !inventory.unfinished().isEmpty()) {
      terminal.note("Note: the table covers " + Text.coverage(covered) + ".");
    }
  }
}
