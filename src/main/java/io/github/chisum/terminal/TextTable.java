package io.github.chisum.terminal;

import java.io.PrintWriter;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Rows in aligned columns: numbers to the right, and text to the left. */
final class TextTable {
  private final List<String> names;
  private final int[] widths;
  private final boolean[] numeric;

  /** Takes the widths from the names and some rows. */
  TextTable(List<String> names, List<? extends List<? extends @Nullable Object>> sample) {
    this.names = names;
    widths = names.stream().mapToInt(name -> cell(name).length()).toArray();
    numeric = new boolean[widths.length];
    for (List<? extends @Nullable Object> row : sample) {
      for (int i = 0; i < widths.length; i++) {
        widths[i] = Math.max(widths[i], cell(row.get(i)).length());
        numeric[i] |= row.get(i) instanceof Number;
      }
    }
  }

  void printHeader(PrintWriter out) {
    printRow(out, names);
    printRow(out, Arrays.stream(widths).mapToObj("-"::repeat).toList());
  }

  void printRow(PrintWriter out, List<? extends @Nullable Object> row) {
    StringBuilder line = new StringBuilder();
    for (int i = 0; i < widths.length; i++) {
      String text = cell(row.get(i));
      String padding = " ".repeat(Math.max(0, widths[i] - text.length()));
      line.append(numeric[i] ? padding + text : text + padding).append("  ");
    }
    out.println(line.toString().stripTrailing());
  }

  private static String cell(@Nullable Object value) {
    if (value instanceof Number) {
      return value instanceof BigDecimal exact ? exact.toPlainString() : value.toString();
    }
    // Control characters would steer the terminal.
    return value == null ? "NULL" : value.toString().replaceAll("\\p{Cc}", " ");
  }
}
