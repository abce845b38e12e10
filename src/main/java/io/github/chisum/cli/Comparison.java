package io.github.chisum.cli;

import io.github.chisum.arithmetic.BadInputException;
import io.github.chisum.arithmetic.Discriminant;
import io.github.chisum.arithmetic.Range;
import io.github.chisum.engine.Block;
import io.github.chisum.engine.Rows;
import io.github.chisum.lists.Entry;
import io.github.chisum.lists.ListFile;
import io.github.chisum.lists.TextFile;
import io.github.chisum.table.RowReader;
import io.github.chisum.table.Table;
import io.github.chisum.terminal.Terminal;
import io.github.chisum.terminal.Text;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;

/** Holds a table against someone's list of D and h, a million entries at a time. */
final class Comparison {
  private static final int CHUNK = 1 << 20;
  private static final int MOST_SHOWN = 20;

  private final Table table;
  private final TextFile file;
  private final List<Block> blocks;
  private final List<Entry> chunk = new ArrayList<>();
  private final List<String> shown = new ArrayList<>();
  private long compared;
  private long mismatches;
  private long outside;
  private long firstOutside = Long.MAX_VALUE;

  private Comparison(Table table, TextFile file) throws IOException {
    this.table = table;
    this.file = file;
    blocks = table.inventory().finished();
  }

  /** Prints how the two compare, and tells whether they agree wherever both have a value. */
  static boolean agrees(Table table, String name, Terminal terminal) throws IOException {
    try (TextFile file = TextFile.open(name, terminal.in)) {
      Comparison comparison = new Comparison(table, file);
      ListFile.readPairs(file, terminal::note, comparison::add);
      comparison.flush();
      return comparison.tell(terminal);
    }
  }

  private void add(Entry entry) throws IOException {
    chunk.add(entry);
    if (chunk.size() == CHUNK) {
      flush();
    }
  }

  private void flush() throws IOException {
    chunk.sort(Comparator.comparingLong(Entry::n));
    Deque<Entry> left = new ArrayDeque<>(chunk);
    chunk.clear();
    for (Block block : blocks) {
      Range range = block.range();
      while (!left.isEmpty() && left.getFirst().n() < range.from()) {
        skip(left.removeFirst());
      }
      if (!left.isEmpty() && range.contains(left.getFirst().n())) {
        compare(block, left);
      }
    }
    left.forEach(this::skip);
  }

  private void skip(Entry entry) {
    outside++;
    firstOutside = Math.min(firstOutside, entry.line());
  }

  private void compare(Block block, Deque<Entry> left) throws IOException {
    Rows rows = new Rows();
    try (RowReader reader = table.rows(block)) {
      boolean more = reader.next(rows);
      while (!left.isEmpty() && block.range().contains(left.getFirst().n())) {
        Entry entry = left.removeFirst();
        while (more && rows.n[rows.size - 1] < entry.n()) {
          more = reader.next(rows);
        }
        int row = Arrays.binarySearch(rows.n, 0, rows.size, entry.n());
        if (row < 0) {
          Discriminant d = entry.discriminant(file);
          mismatch(entry, "the table has no row for " + d);
        } else if (rows.h[row] != entry.h()) {
          mismatch(entry, "the table has " + rows.h[row]);
        }
        compared++;
      }
    }
  }

  private void mismatch(Entry entry, String found) {
    if (++mismatches <= MOST_SHOWN) {
      shown.add(
          "Line "
              + entry.line()
              + " has h(-"
              + entry.n()
              + ") = "
              + entry.h()
              + ", and "
              + found
              + ".");
    }
  }

  private boolean tell(Terminal terminal) {
    if (compared == 0) {
      throw new BadInputException(
          "No D of "
              + file.name()
              + " lies in the table, which covers "
              + Text.coverage(Range.union(blocks.stream().map(Block::range).toList()))
              + "; tabulate their range first.");
    }
    shown.forEach(terminal.out::println);
    terminal.out.println(
        file.name()
            + ": "
            + Text.count(compared, "value")
            + " compared, "
            + (mismatches == 0 ? "all equal." : Text.count(mismatches) + " different."));
    if (outside > 0) {
      terminal.out.println(
          "Not compared, being outside the table: "
              + Text.count(outside, "value")
              + ", the first on line "
              + firstOutside
              + ".");
    }
    terminal.out.flush();
    return mismatches == 0;
  }
}
