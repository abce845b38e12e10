package io.github.chisum.lists;

import io.github.chisum.arithmetic.Discriminant;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.jspecify.annotations.Nullable;

/**
 * A list in columns, parted by tabs, semicolons, bars, commas or spaces. A header names the columns
 * of D and h; without one they are the first two.
 */
final class ColumnList {
  private static final Pattern NUMERIC = Pattern.compile("\"?[-−–‐‑+]? ?\\.?\\d");
  private static final Pattern WORD = Pattern.compile("\"([^\"]*)\"|[^\\s\\h]+");
  private static final Pattern EDGES = Pattern.compile("^[\\s\\h]++|(?<![\\s\\h])[\\s\\h]++$");
  private static final Pattern THOUSANDS = Pattern.compile("[-−]?\\d{1,3}[ ,]\\d{3}");
  private static final int MOST_HEADINGS = 3;

  private final ListFile list;
  private final char separator;
  private final boolean oneLine;
  private final List<Header> headings = new ArrayList<>();
  private @Nullable Header header;
  private boolean begun;
  private int columnOfD;
  private int columnOfH = 1;

  /** The head is the file's first few lines, without blanks and comments. */
  ColumnList(ListFile list, List<String> head) {
    this.list = list;
    oneLine = head.size() == 1;
    separator = separator(head);
  }

  /** A title or a note may hold any punctuation, so the mark that most lines of data have wins. */
  private static char separator(List<String> head) {
    List<String> data = head.stream().filter(line -> looksNumeric(line.strip())).toList();
    List<String> sample =
        (data.isEmpty() ? head.subList(Math.max(0, head.size() - 1), head.size()) : data)
            .stream().map(line -> line.replaceAll("\"[^\"]*\"|\\s#.*", "").strip()).toList();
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
    return best;
  }

  static boolean looksNumeric(String text) {
    return NUMERIC.matcher(text).lookingAt();
  }

  /** Splits at runs of spaces, which no CSV dialect describes. */
  static List<String> words(String line) {
    return WORD.matcher(line)
        .results()
        .map(word -> word.group(word.group(1) == null ? 0 : 1))
        .toList();
  }

  void read(BufferedReader in) throws IOException {
    if (separator == ' ') {
      long line = 1;
      for (String text = in.readLine(); text != null; text = in.readLine()) {
        take(line++, words(text));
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
    CSVParser parser = new CSVParser(in, format);
    long line = 1;
    try {
      for (CSVRecord row : parser) {
        take(line, row.stream().map(cell -> EDGES.matcher(cell).replaceAll("")).toList());
        line = parser.getCurrentLineNumber() + 1;
      }
    } catch (UncheckedIOException e) {
      throw list.file.refusal(line, "a quotation mark is not closed, or has text right after it.");
    }
  }

  private void take(long line, List<String> row) throws IOException {
    if (row.stream().allMatch(String::isEmpty)) {
      return;
    }
    if (ListFile.COMMENT.matcher(row.get(0)).lookingAt()) {
      takeComment(line, row);
      return;
    }
    List<String> cells = withoutComment(row);
    if (!begun) {
      Header candidate = new Header(line, cells);
      if (isHeading(candidate)) {
        headings.add(candidate);
        return;
      }
      begin(line, cells);
    }
    requirePlain(line, cells);
    list.add(line, cells, columnOfD, columnOfH);
  }

  /** NumPy writes its header as a comment, "# h,d", and a spreadsheet may name a column "#". */
  private void takeComment(long line, List<String> row) {
    List<String> cells = new ArrayList<>(row);
    cells.set(0, ListFile.COMMENT.matcher(row.get(0)).replaceFirst("").strip());
    if (separator == ' ' && cells.get(0).isEmpty()) {
      cells.remove(0);
    }
    Header candidate = new Header(line, cells);
    if (!begun && !candidate.columnsOfD().isEmpty() && !candidate.columnsOfH().isEmpty()) {
      header = candidate;
    }
  }

  private static List<String> withoutComment(List<String> row) {
    List<String> cells = new ArrayList<>();
    for (String cell : row) {
      if (cell.equals("#") || cell.startsWith("# ")) {
        break;
      }
      int comment = looksNumeric(cell) ? cell.indexOf(" #") : -1;
      if (comment >= 0) {
        cells.add(cell.substring(0, comment).strip());
        break;
      }
      cells.add(cell);
    }
    return cells;
  }

  private boolean isHeading(Header candidate) {
    if (headings.size() == MOST_HEADINGS
        || looksNumeric(candidate.text())
        || candidate.text().startsWith("#")) {
      return false;
    }
    // Under names, a line without names is data, even if it starts with a word.
    Header above = headings.isEmpty() ? header : headings.get(headings.size() - 1);
    boolean underNames = above != null && names(above, candidate.cells());
    return !underNames
        || (!candidate.columnsOfD().isEmpty()
            && candidate.cells().stream().noneMatch(ColumnList::looksNumeric))
        || candidate.text().matches("[-=:| ]+");
  }

  /** Among words parted by spaces, a D may be just a word of a title. */
  private boolean names(Header heading, List<String> data) {
    return !heading.columnsOfD().isEmpty()
        && (separator != ' ' || heading.cells().size() == data.size());
  }

  private void begin(long line, List<String> first) {
    begun = true;
    if (header != null && header.cells().size() != first.size()) {
      header = null;
    }
    for (Header heading : headings) {
      if (names(heading, first)) {
        header = heading;
      }
    }
    for (Header heading : headings) {
      if (!heading.equals(header)) {
        list.noteHeading(heading.line(), heading.text());
      }
    }
    if (header != null) {
      columnOfD = only(header, header.columnsOfD(), "d");
      if (list.pairs) {
        boolean theOther = header.columnsOfH().isEmpty() && first.size() == 2;
        columnOfH = theOther ? 1 - columnOfD : only(header, header.columnsOfH(), "h");
      }
    } else if (first.size() > 1 && oneLine && !list.pairs && isRowOfDiscriminants(line, first)) {
      throw several(line);
    }
  }

  private int only(Header names, List<Integer> columns, String name) {
    // d beside |d| is one thing said twice; the same name twice is not.
    long distinct = columns.stream().map(names.cells()::get).distinct().count();
    if (columns.isEmpty() || distinct < columns.size()) {
      throw list.file.refusal(
          names.line(), "the header should name exactly one column " + name + ".");
    }
    return columns.get(0);
  }

  private boolean isRowOfDiscriminants(long line, List<String> cells) {
    return cells.stream()
        .allMatch(
            cell ->
                cell.matches("\\d{1,17}") && Discriminant.isFundamental(-list.number(line, cell)));
  }

  /** Refuses a row that could be read in two ways. */
  private void requirePlain(long line, List<String> cells) {
    if (header != null) {
      int named = header.cells().size();
      if (separator == ',' && cells.stream().skip(named).anyMatch(ColumnList::looksNumeric)) {
        throw list.file.refusal(
            line,
            "it has more cells than the header; write numbers without commas, or quote them.");
      }
    }
    if ((header == null || header.cells().size() == 1) && cells.size() > 1) {
      if (THOUSANDS.matcher(cells.get(0) + separator + cells.get(1)).matches()) {
        throw list.file.refusal(
            line,
            "this may be one number in groups of three digits; write it in one piece, or add a"
                + " header.");
      }
      if (looksNumeric(cells.get(1)) && cells.get(1).matches("[-−].*")) {
        throw several(line);
      }
    }
  }

  private RuntimeException several(long line) {
    return list.file.refusal(
        line,
        "it is not clear which number is D; put one on each line, or all in [ ], or name a column"
            + " d.");
  }
}
