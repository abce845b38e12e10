package io.github.chisum.cli.screens;

import io.github.chisum.arithmetic.Range;
import io.github.chisum.table.Contents;
import io.github.chisum.table.Table;
import io.github.chisum.table.TableStatus;
import io.github.chisum.terminal.Terminal;
import io.github.chisum.terminal.Text;
import java.io.IOException;
import java.util.List;

/** Prints what is missing or wrong in a table, before a command reads it. */
public final class TableNotes {
  private TableNotes() {}

  public static void print(Terminal terminal, Table table) throws IOException {
    print(terminal, table.contents(), TableStatus.of(table));
  }

  public static void print(Terminal terminal, Contents contents, TableStatus status) {
    status.warnings().forEach(warning -> terminal.note("Warning: " + warning));
    status.notes().forEach(note -> terminal.note("Note: " + note));
    printScope(terminal, contents, status.covered());
  }

  /** Says which fields a table is about, unless it has all those of one range. */
  public static void printScope(Terminal terminal, Contents contents, List<Range> covered) {
    contents
        .restriction()
        .ifPresent(words -> terminal.note("Note: the table holds " + words + "."));
    if (covered.size() != 1) {
      terminal.note("Note: the table covers " + Text.coverage(covered) + ".");
    }
  }
}
