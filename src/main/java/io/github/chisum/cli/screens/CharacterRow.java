package io.github.chisum.cli.screens;

import io.github.chisum.theory.Chi;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;

/** The paper's table of x over χ(x), with a bar at the end of each interval. */
final class CharacterRow {
  private static final int WIDTH = 78;
  private static final int WHOLE_UP_TO = 130;
  private static final int MOST_INTERVALS = 24;

  private record Cell(String x, String chi) {}

  private CharacterRow() {}

  static void print(PrintWriter out, Chi chi, int base) {
    List<Cell> cells = new ArrayList<>();
    int intervals = chi.n() <= WHOLE_UP_TO && base <= 100 ? base : Math.min(base, MOST_INTERVALS);
    for (int k = 0; k < intervals; k++) {
      int most = chi.n() <= WHOLE_UP_TO ? WHOLE_UP_TO : Math.max(3, 48 / base);
      long last = (k + 1) * chi.n() / base;
      for (long x = k * chi.n() / base + 1; x <= last && most >= 0; x++) {
        if (chi.at(x) != 0) {
          cells.add(
              most-- == 0
                  ? new Cell("…", "…")
                  : new Cell(Long.toString(x), chi.at(x) > 0 ? "+1" : "-1"));
        }
      }
      cells.add(new Cell("|", "|"));
    }
    if (intervals < base) {
      cells.add(new Cell("…", "…"));
    }
    StringBuilder top = new StringBuilder();
    StringBuilder bottom = new StringBuilder();
    for (Cell cell : cells) {
      int width = 1 + Math.max(cell.x.length(), cell.chi.length());
      if (6 + top.length() + width > WIDTH) {
        flush(out, top, bottom);
      }
      top.append(" ".repeat(width - cell.x.length())).append(cell.x);
      bottom.append(" ".repeat(width - cell.chi.length())).append(cell.chi);
    }
    flush(out, top, bottom);
  }

  private static void flush(PrintWriter out, StringBuilder top, StringBuilder bottom) {
    out.println("\n  x   " + top + "\n  χ(x)" + bottom);
    top.setLength(0);
    bottom.setLength(0);
  }
}
