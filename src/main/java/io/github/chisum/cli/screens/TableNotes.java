package io.github.chisum.cli.screens;

import io.github.chisum.Internal;
import io.github.chisum.table.Table;
import io.github.chisum.table.records.TableStatus;
import io.github.chisum.terminal.Terminal;
import io.github.chisum.terminal.Text;
import java.io.IOException;

/** Prints what is missing or wrong in a table, before a command reads it. */
@Internal
public final class TableNotes {
  private TableNotes() {}

  public static TableStatus print(Terminal terminal, Table table) throws IOException {
    TableStatus status = TableStatus.of(table);
    status.warnings().forEach(warning -> terminal.note("Warning: " + warning));
    status.notes().forEach(note -> terminal.note("Note: " + note));
    table
        .contents()
        .restriction()
        .ifPresent(words -> terminal.note("Note: the table holds " + words + "."));
    if (status.covered().size() != 1) {
      terminal.note("Note: the table covers " + Text.coverage(status.covered()) + ".");
    }
    return status;
  }
}
