package io.github.chisum.lists;

import java.io.BufferedReader;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A list in columns. A header names those of D and h; without one they are the first two. */
final class ColumnList implements ListFile.Reader {
  private static final Pattern THOUSANDS = Pattern.compile("[-−]?\\d{1,3}[ ,]\\d{3}");

  private final ListFile list;
  private final Delimited rows;
  private final Headings headings;

  private Header header = Header.NONE;
  private @Nullable Columns columns;

  /** The head is the file's first lines, without blanks and comments. */
  ColumnList(ListFile list, List<String> head, Header commented) {
    this.list = list;

    rows = Delimited.of(list.file, head.subList(0, Math.min(6, head.size())));
    headings = new Headings(list, rows.separator(), commented);
  }

  @Override
  public String read(BufferedReader in) throws IOException {
    rows.read(in, this::take);
    if (columns == null) {
      headings.endWithoutData();
    }
    return (header.download() ? "a download of the LMFDB" : rows) + ": " + columns;
  }

  private void take(long line, List<String> row) throws IOException {
    if (row.stream().allMatch(String::isEmpty)) {
      return;
    } else if (ListFile.COMMENT.matcher(row.get(0)).lookingAt()) {
      if (columns == null) {
        headings.takeComment(line, row);
      }
      return;
    }
    List<String> cells = withoutComment(row);
    if (columns == null) {
      if (headings.take(line, cells)) {
        return;
      }
      header = headings.over(cells);
      columns = list.columns(header.line() > 0 ? header.line() : line, header, cells, 0);
    }
    requirePlain(line, cells);
    if (header.cells().size() > 1) {
      list.add(line, cells, columns);
    } else {
      list.addWithoutHeader(line, cells, columns);
    }
  }

  private static List<String> withoutComment(List<String> row) {
    List<String> cells = new ArrayList<>();
    for (String cell : row) {
      if (cell.equals("#") || cell.startsWith("# ")) {
        break;
      }
      int comment = cell.indexOf(" #");
      if (comment >= 0 && Cells.looksNumeric(cell)) {
        cells.add(cell.substring(0, comment).strip());
        break;
      }
      cells.add(cell);
    }
    return cells;
  }

  /** Refuses a row that could be read in two ways. */
  private void requirePlain(long line, List<String> cells) {
    int named = header.cells().size();
    if (named > 0
        && rows.separator() == ','
        && cells.stream().skip(named).anyMatch(Cells::looksNumeric)) {
      throw list.file.refusal(
          line, "it has more cells than the header; write numbers without commas, or quote them.");
    }
    if (named > 1 || cells.size() < 2 || list.options.dColumn() != null) {
      return;
    }
    if (THOUSANDS.matcher(cells.get(0) + rows.separator() + cells.get(1)).matches()) {
      throw list.file.refusal(
          line,
          "this may be one number in groups of three digits; write it in one piece, or give"
              + " --d-column.");
    }
  }
}
