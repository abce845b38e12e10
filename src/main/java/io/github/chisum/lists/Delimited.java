package io.github.chisum.lists;

import java.io.BufferedReader;
import java.io.FilterReader;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/** Lines split into cells, at tabs, semicolons, bars, commas or spaces. */
record Delimited(TextFile file, char separator) {
  private static final Pattern EDGES = Pattern.compile("^[\\s\\h]++|(?<![\\s\\h])[\\s\\h]++$");

  private static final Pattern OPENS_LIST = Pattern.compile("[\\[({]\\s*[\\d^]+");
  private static final Pattern CLOSES_LIST = Pattern.compile("[\\d^]*\\s*[\\])}]");

  interface Sink {
    void accept(long line, List<String> cells) throws IOException;
  }

  /** A title or a note may hold any punctuation, so the mark that most lines of data have wins. */
  static Delimited of(TextFile file, List<String> head) {
    List<String> data = head.stream().filter(line -> Cells.looksNumeric(line.strip())).toList();
    List<String> sample =
        (data.isEmpty() ? head.subList(Math.max(0, head.size() - 1), head.size()) : data)
            .stream()
                .map(line -> line.replaceAll("\"[^\"]*\"|" + Cells.LIST + "|\\s#.*", "").strip())
                .toList();
    // Under a header with tabs, a line's leading tab is an empty cell and no indent.
    char best =
        head.size() > 1 && head.get(0).strip().contains("\t") && head.get(1).startsWith("\t")
            ? '\t'
            : ' ';
    long most = 0;
    for (char mark : new char[] {'\t', ';', '|', ','}) {
      long lines = sample.stream().filter(line -> line.indexOf(mark) >= 0).count();
      if (lines > most) {
        best = mark;
        most = lines;
      }
    }
    return new Delimited(file, best);
  }

  void read(BufferedReader in, Sink sink) throws IOException {
    long line = 1;
    if (separator == ' ') {
      for (String text = in.readLine(); text != null; text = in.readLine()) {
        sink.accept(line++, Cells.words(text));
      }
      return;
    }
    CSVFormat format =
        CSVFormat.DEFAULT
            .builder()
            .setDelimiter(separator)
            .setIgnoreEmptyLines(false)
            .setIgnoreSurroundingSpaces(separator != '\t')
            .build();
    CSVParser parser = new CSVParser(new Guard(in), format);
    Iterator<CSVRecord> rows = parser.iterator();
    while (hasNext(rows, line)) {
      sink.accept(
          line,
          joinLists(rows.next().stream().map(cell -> EDGES.matcher(cell).replaceAll("")).toList()));
      line = parser.getCurrentLineNumber() + 1;
    }
  }

  /** A group that was written without quotation marks has been split at its own separators. */
  private static List<String> joinLists(List<String> cells) {
    List<String> joined = new ArrayList<>(cells.size());
    for (int i = 0; i < cells.size(); i++) {
      int end = i;
      if (OPENS_LIST.matcher(cells.get(i)).matches()) {
        do {
          end++;
        } while (end < cells.size() && Cells.isPlain(cells.get(end)));
        end = end < cells.size() && CLOSES_LIST.matcher(cells.get(end)).matches() ? end : i;
      }
      joined.add(end == i ? cells.get(i) : String.join(",", cells.subList(i, end + 1)));
      i = end;
    }
    return joined;
  }

  private boolean hasNext(Iterator<CSVRecord> rows, long line) {
    try {
      return rows.hasNext();
    } catch (UncheckedIOException e) {
      throw file.refusal(line, "a quotation mark is not closed, or has text right after it.");
    }
  }

  /** The parser holds a whole row, at some fifty bytes a cell. */
  private final class Guard extends FilterReader {
    private long line = 1;
    private int cells;

    Guard(BufferedReader in) {
      super(in);
    }

    @Override
    public int read(char[] text, int from, int most) throws IOException {
      int count = in.read(text, from, most);
      for (int i = from; i < from + count; i++) {
        line += text[i] == '\n' ? 1 : 0;
        cells = text[i] == '\n' ? 0 : text[i] == separator ? cells + 1 : cells;
        if (cells == Cells.MOST) {
          throw file.refusal(line, "it has more than 65,536 cells; put one D on each line.");
        }
      }
      return count;
    }
  }

  @Override
  public String toString() {
    return "columns separated by "
        + List.of("spaces", "tabs", "semicolons", "bars", "commas")
            .get(" \t;|,".indexOf(separator));
  }
}
