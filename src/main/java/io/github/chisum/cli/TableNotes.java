package io.github.chisum.cli;

import io.github.chisum.table.Standing;
import io.github.chisum.table.Table;
import io.github.chisum.terminal.Terminal;
import io.github.chisum.terminal.Text;
import java.io.IOException;

/** What a reader of a table should be told first: whatever makes it less than it looks. */
final class TableNotes {
  private TableNotes() {}

  static Standing print(Terminal terminal, Table table) throws IOException {
    Standing standing = Standing.of(table);
    standing.warnings().forEach(warning -> terminal.note("Warning: " + warning));
    standing.notes().forEach(note -> terminal.note("Note: " + note));
    if (standing.covered().size() != 1) {
      terminal.note("Note: the table covers " + Text.coverage(standing.covered()) + ".");
    }
    return standing;
  }
}
