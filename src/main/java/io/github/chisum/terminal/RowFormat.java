package io.github.chisum.terminal;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import io.github.chisum.RawJson;
import io.github.chisum.SlowRows;
import java.io.IOException;
import java.io.PrintWriter;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import org.apache.commons.csv.CSVFormat;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The option {@code --format}, and the printing of rows in it. Rows are never all in memory. */
public final class RowFormat {
  /** A value of the option. */
  public enum Style {
    TABLE,
    CSV,
    JSON;

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /** A table's widths come from its first rows, and output is looked at this often. */
  public static final int PAGE = 1000;

  /** The longest that a row waits for its page to fill. */
  private static final long PAGE_NANOS = 2_000_000_000;

  @Option(
      names = "--format",
      paramLabel = "STYLE",
      description = "One of ${COMPLETION-CANDIDATES}. Default: table.")
  public Style style = Style.TABLE;

  public void print(
      PrintWriter out,
      List<String> names,
      Iterator<? extends List<? extends @Nullable Object>> rows)
      throws IOException {
    print(out, names, rows, new ProgressDisplay(out, false, System::nanoTime));
  }

  /**
   * Prints the rows, with any list in them as JSON, and keeps a progress bar from being drawn over
   * them.
   */
  public void print(
      PrintWriter out,
      List<String> names,
      Iterator<? extends List<? extends @Nullable Object>> rows,
      ProgressDisplay progress)
      throws IOException {
    // The first page comes before any output, so that a query that fails at once prints nothing.
    List<List<? extends @Nullable Object>> page = nextPage(rows);
    TextTable table = new TextTable(names, style == Style.TABLE ? page : List.of());
    for (boolean first = true; first || !page.isEmpty(); first = false, page = nextPage(rows)) {
      synchronized (progress) {
        progress.erase();
        if (first) {
          switch (style) {
            case TABLE -> table.printHeader(out);
            case CSV -> printCsv(out, names);
            case JSON -> out.print("[");
          }
        }
        String separator = first ? "\n" : ",\n";
        for (List<? extends @Nullable Object> row : page) {
          switch (style) {
            case TABLE -> table.printRow(out, row);
            case CSV -> printCsv(out, row);
            case JSON -> printJson(out.append(separator), names, row);
          }
          separator = ",\n";
        }
        if (style == Style.JSON) {
          // The last row's line is still open, and a bar would be drawn over it.
          progress.keepOffScreen();
        }
        if (out.checkError()) {
          return;
        }
      }
    }
    out.print(style == Style.JSON ? "\n]\n" : "");
  }

  private static List<List<? extends @Nullable Object>> nextPage(
      Iterator<? extends List<? extends @Nullable Object>> rows) {
    List<List<? extends @Nullable Object>> page = new ArrayList<>();
    long due = 0;
    while (page.size() < PAGE
        && (page.isEmpty()
            || !(rows instanceof SlowRows slow)
            || slow.isReadyWithin(due - System.nanoTime()))
        && rows.hasNext()) {
      due = page.isEmpty() ? System.nanoTime() + PAGE_NANOS : due;
      page.add(withListsAsJson(rows.next()));
    }
    return page;
  }

  private static List<? extends @Nullable Object> withListsAsJson(
      List<? extends @Nullable Object> row) {
    return row.stream().noneMatch(List.class::isInstance)
        ? row
        : row.stream()
            .<@Nullable Object>map(
                value -> value instanceof List ? new RawJson(JsonText.of(value)) : value)
            .toList();
  }

  private static void printCsv(PrintWriter out, List<? extends @Nullable Object> row)
      throws IOException {
    for (int i = 0; i < row.size(); i++) {
      Object value = row.get(i);
      // A spreadsheet would run such text as a formula. Bare signs and digits can do no harm.
      if (value instanceof String text
          && text.matches("(?s)\\s*[-+=@].*")
          && !text.matches("[-+\\d.]+")) {
        value = "'" + text;
      }
      CSVFormat.DEFAULT.print(
          value instanceof BigDecimal exact ? exact.toPlainString() : value, out, i == 0);
    }
    out.print('\n');
  }

  private static void printJson(
      PrintWriter out, List<String> names, List<? extends @Nullable Object> row)
      throws IOException {
    try (JsonGenerator json = Json.FACTORY.createGenerator(out)) {
      json.writeStartObject();
      for (int i = 0; i < row.size(); i++) {
        json.writeFieldName(names.get(i));
        if (row.get(i) instanceof RawJson nested) {
          json.writeRawValue(nested.text());
        } else {
          json.writeObject(row.get(i));
        }
      }
    }
  }

  /** Loaded only when JSON is asked for. */
  private static final class Json {
    static final JsonFactory FACTORY =
        new JsonFactory()
            .disable(JsonGenerator.Feature.AUTO_CLOSE_TARGET)
            .disable(JsonGenerator.Feature.FLUSH_PASSED_TO_STREAM);
  }
}
