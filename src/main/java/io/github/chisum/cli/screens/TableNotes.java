package io.github.chisum.cli.screens;

import io.github.chisum.Internal;
import io.github.chisum.table.Contents;
import io.github.chisum.table.Table;
import io.github.chisum.table.records.TableStatus;
import io.github.chisum.terminal.Terminal;
import io.github.chisum.terminal.Text;
import java.io.IOException;

/** Prints what is missing or wrong in a table, before a command reads it. */
@Internal
public final class TableNotes {
  private TableNotes() {}

  public static void print(Terminal terminal, Table table) throws IOException {
    print(terminal, table.contents(), TableStatus.of(table));
  }

  public static void print(Terminal terminal, Contents contents, TableStatus status) {
    status.warnings().forEach(warning -> terminal.note("Warning: " + warning));
    status.notes().forEach(note -> terminal.note("Note: " + note));
    contents
        .restriction()
        .ifPresent(words -> terminal.note("Note: the table holds " + words + "."));
    if (status.covered().size() != 1) {
      terminal.note("Note: the table covers " + Text.coverage(status.covered()) + ".");
    }
  }
}
