package io.github.chisum.lists;

import java.util.ArrayList;
import java.util.List;

/** The lines above a list's columns, of which one may name them. The others are titles. */
final class Headings {
  private static final int MOST = 3;

  private final ListFile list;
  private final boolean spaced;
  private final List<Header> lines = new ArrayList<>();
  private Header commented;

  /** Takes the names that a download's comment gives, if there are any. */
  Headings(ListFile list, char separator, Header commented) {
    this.list = list;
    this.commented = commented;
    spaced = separator == ' ';
  }

  /** NumPy writes its header as a comment, "# h,d", and a spreadsheet may name a column "#". */
  void takeComment(long line, List<String> row) {
    List<String> cells = new ArrayList<>(row);
    cells.set(0, ListFile.COMMENT.matcher(row.get(0)).replaceFirst("").strip());
    if (spaced && cells.get(0).isEmpty()) {
      cells.remove(0);
    }
    Header candidate = Header.of(line, cells);
    if (!commented.download()
        && namesD(candidate)
        && !candidate.columnsOfH(list.options).isEmpty()) {
      commented = candidate;
    }
  }

  /** Takes a line unless it is the first of the data, and tells whether it did. */
  boolean take(long line, List<String> cells) {
    Header candidate = Header.of(line, cells);
    if (lines.size() == MOST
        || Cells.looksNumeric(candidate.text())
        || candidate.text().startsWith("#")) {
      return false;
    }
    // Under names, a line without names is data, even if it starts with a word.
    Header above =
        lines.stream().filter(one -> !isRule(one)).reduce(commented, (first, last) -> last);
    boolean underNames = names(above, cells);
    boolean heading = !underNames || (namesD(candidate) && isWords(candidate)) || isRule(candidate);
    return heading && lines.add(candidate);
  }

  /** Tells whether a line only underlines the names, as in Markdown. */
  private static boolean isRule(Header line) {
    return line.text().matches("[-=:| ]+");
  }

  /** Returns the names for data that start with this row, and notes the other lines. */
  Header over(List<String> first) {
    int named = commented.cells().size();
    Header header =
        named <= first.size() && first.stream().skip(named).allMatch(String::isEmpty)
            ? commented
            : Header.NONE;
    for (Header heading : lines) {
      header = names(heading, first) ? heading : header;
    }
    Header last = lines.isEmpty() ? Header.NONE : lines.get(lines.size() - 1);
    if (header.equals(Header.NONE) && looksLikeNames(last, first)) {
      // A negative first cell is a discriminant, whatever its column is called.
      if (list.options.dColumn() == null && !first.get(0).matches("[-−–‐‑].*")) {
        throw list.file.refusal(
            last.line(),
            "none of the columns "
                + last.listed()
                + " is named as a discriminant; choose one with --d-column, or give --radicands if"
                + " they hold the m of Q(√-m).");
      }
      list.requireNoData(last.line(), last.text());
      header = last;
    }
    for (Header heading : lines) {
      if (!heading.equals(header)) {
        list.noteHeading(heading.line(), heading.text());
      }
    }
    return header;
  }

  /** Ends a file that has only headings, and refuses the first that may be data. */
  void endWithoutData() {
    lines.forEach(heading -> list.requireNoData(heading.line(), heading.text()));
  }

  private boolean looksLikeNames(Header heading, List<String> first) {
    return first.size() > 1
        && heading.cells().size() == first.size()
        && isWords(heading)
        && (!spaced || !heading.columnsOfH(list.options).isEmpty());
  }

  /** Among words separated by spaces, a D may be just a word of a title. */
  private boolean names(Header heading, List<String> data) {
    return namesD(heading) && (!spaced || heading.cells().size() == data.size());
  }

  private boolean namesD(Header heading) {
    return !heading.columnsOfD(list.options).isEmpty();
  }

  private static boolean isWords(Header heading) {
    return heading.cells().stream().noneMatch(Cells::looksNumeric);
  }
}
