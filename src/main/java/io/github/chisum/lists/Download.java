package io.github.chisum.lists;

import java.io.BufferedReader;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * A download of the LMFDB for Sage, GP, Magma, Oscar or GAP: names of columns, then a list of rows,
 * and then code, which is never run and never read.
 */
final class Download implements ListFile.Reader {
  private static final Pattern DECLARED =
      Pattern.compile("(?m)^[ \\t]*columns\\s*:?=\\s*\\[([^\\]]{1,9999})]");

  /** Before 2023, and in plain text, only a comment names the columns. */
  private static final Pattern COMMENTED =
      Pattern.compile("(?m)^[#/\\\\ \\t]*+\\[\\*?([A-Za-z][^\\[\\]\\n]{0,999})][ \\t]*$");

  private static final Pattern OPENING =
      Pattern.compile("(?m)^[ \\t{]*+(?!columns\\b)\\w{1,99}[ \\t]*+:?=[ \\t{]*+(?=\\[)");
  private static final Pattern NESTED = Pattern.compile(OPENING + "\\[[*\\s\\\\]*+\\[");

  private final ListFile list;
  private final Header header;
  private final List<String> row = new ArrayList<>();
  private final StringBuilder cell = new StringBuilder();
  private int depth;
  private boolean quoted;

  private Download(ListFile list, Header header) {
    this.list = list;
    this.header = header;
  }

  static Optional<ListFile.Reader> of(ListFile list, String start) {
    Header header = names(start);
    return header.download() && NESTED.matcher(start).find()
        ? Optional.of(new Download(list, header))
        : Optional.empty();
  }

  /** Returns the names that the start of a download gives to its columns, if it is one. */
  static Header names(String start) {
    return Stream.of(DECLARED, COMMENTED)
        .flatMap(pattern -> pattern.matcher(start).results())
        .map(
            found ->
                new Header(
                    1 + start.substring(0, found.start()).lines().count(),
                    Arrays.stream(found.group(1).split(",", -1))
                        .map(name -> name.replaceAll("[\"'*]", "").strip())
                        .toList(),
                    true))
        .limit(20)
        .filter(header -> !header.named("label|coeffs|polynomial|classgroup").isEmpty())
        .findFirst()
        .orElse(Header.NONE);
  }

  @Override
  public String read(BufferedReader in) throws IOException {
    if (header.columnsOfD(list.options).isEmpty() && list.options.dColumn() == null) {
      throw list.file.refusal(
          header.line(),
          "none of " + header.listed() + " is a discriminant; download that column too.");
    }
    Columns columns = list.columns(header.line(), header, header.cells().size(), 0);
    long line = 0;
    for (String text = in.readLine(); text != null; text = in.readLine()) {
      line++;
      Matcher opening = OPENING.matcher(text);
      int from = depth > 0 ? 0 : opening.lookingAt() ? opening.end() : text.length();
      for (int at = from; at < text.length(); at++) {
        if (take(text.charAt(at))) {
          endRow(line, columns);
        } else if (depth == 0) {
          return "a download of the LMFDB: " + columns;
        } else if (row.size() > header.cells().size()) {
          endRow(line, columns);
        }
      }
    }
    throw list.file.refusal(line, "the list is never closed; the file may be cut off.");
  }

  /** Takes one character, and tells whether it has ended a row. */
  private boolean take(char c) {
    quoted ^= c == '"';
    boolean closes = !quoted && (c == ']' || c == ')');
    boolean ends = depth == 2 && (closes || (!quoted && c == ','));
    if (ends) {
      // Magma's stars, and the backslashes that continue a line.
      row.add(cell.toString().replace('\\', ' ').strip().replaceAll("^\\*|\\*$", "").strip());
      cell.setLength(0);
    } else if (depth >= 2 && c != '"') {
      cell.append(c);
    }
    depth += closes ? -1 : !quoted && (c == '[' || c == '(') ? 1 : 0;
    return ends && closes;
  }

  private void endRow(long line, Columns columns) throws IOException {
    if (row.size() != header.cells().size()) {
      throw list.file.refusal(
          line,
          "a row should have "
              + header.cells().size()
              + " cells, as line "
              + header.line()
              + " says.");
    }
    list.add(line, row, columns);
    row.clear();
  }
}
