package io.github.chisum.lists;

import io.github.chisum.arithmetic.Notation;
import java.io.BufferedReader;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A list as GP or Python prints it: {@code [-163, -23]}, or rows as in {@code [(-163, 1), (-23,
 * 3)]} and {@code [-163, 1; -23, 3]}. A row may hold a group, as a list of its own. It may run over
 * many lines.
 */
final class BracketList implements ListFile.Reader {
  private static final Pattern OPENING = Pattern.compile("\\s*(?:[%\\w]+\\s*:?=\\s*)?(?=[\\[({])");
  private static final Pattern OF_NUMBERS =
      Pattern.compile(OPENING.pattern() + "[\\[({\\s]+(?:[-−+]?\\d|[\\])}]|#|$)");
  private static final Pattern TOKEN =
      Pattern.compile("#.*|\\\\\\\\.*|[\\[\\](){};]|[^\\[\\](){};,~\\s#\\\\]+");

  /** A row of columns whose first cells are in brackets, as a group is. */
  private static final Pattern OF_CELLS =
      Pattern.compile("\\s*+(?:[\\[(][^\\[\\]()]*+[\\])][\\s,;|]++){1,9}[-−\\w\"]");

  /**
   * No row has this many cells. A longer list is therefore flat, and its entries are passed on
   * before its end is read.
   */
  private static final int LONGEST_ROW = 1000;

  private record Cell(long line, String text) {}

  private final ListFile list;
  private Columns columns;
  private boolean hasRows;

  /** The text so far of a list within a row, or null outside one. */
  private @Nullable StringBuilder group;

  private final List<Cell> cells = new ArrayList<>();
  private int depth;
  private boolean matrix;

  /** The sign of a flat list's numbers, once some have been added. */
  private int flatSign;

  private BracketList(ListFile list) {
    this.list = list;
    columns = list.columns(1, Header.NONE, 2, 0);
  }

  /** Such a list may stand under a title. */
  static Optional<ListFile.Reader> of(ListFile list, List<String> head) {
    return head.stream()
            .limit(2)
            .takeWhile(line -> !Cells.looksNumeric(line.strip()))
            .anyMatch(
                line -> OF_NUMBERS.matcher(line).lookingAt() && !OF_CELLS.matcher(line).lookingAt())
        ? Optional.of(new BracketList(list))
        : Optional.empty();
  }

  @Override
  public String read(BufferedReader in) throws IOException {
    boolean begun = false;
    long line = 0;
    for (String text = in.readLine(); text != null; text = in.readLine()) {
      line++;
      if (text.isBlank() || ListFile.COMMENT.matcher(text).lookingAt()) {
        continue;
      }
      if (!begun && !OF_NUMBERS.matcher(text).lookingAt()) {
        list.noteHeading(line, text);
        continue;
      }
      begun = true;
      Matcher opening = OPENING.matcher(text);
      Matcher token = TOKEN.matcher(text);
      token.region(opening.lookingAt() ? opening.end() : 0, text.length());
      while (token.find()) {
        take(line, token.group());
      }
    }
    if (depth > 0) {
      throw list.file.refusal(line, "the list is never closed; the file may be cut off.");
    }
    return "a list in brackets: " + columns;
  }

  private void take(long line, String token) throws IOException {
    boolean opens = "[({".indexOf(token.charAt(0)) >= 0;
    if (group != null && !opens && "#\\".indexOf(token.charAt(0)) < 0) {
      group.append(token).append(' ');
      if ("])}".indexOf(token.charAt(0)) >= 0) {
        cells.add(new Cell(line, group.toString().strip()));
        group = null;
      }
      return;
    } else if (opens
        && group == null
        && depth > 0
        && !cells.isEmpty()
        && (depth == 2 || matrix || list.options.pairs())) {
      group = new StringBuilder(token);
      return;
    }
    switch (token.charAt(0)) {
      case '#', '\\' -> {
        // A comment.
      }
      case '[', '(', '{' -> {
        if (!cells.isEmpty() || group != null || flatSign != 0 || ++depth > 2) {
          throw list.file.refusal(
              line, "the list is nested too deeply; give numbers, or rows of numbers.");
        }
      }
      case ']', ')', '}' -> {
        if (depth == 0) {
          throw list.file.refusal(line, "a bracket closes that was never opened.");
        }
        addCells();
        depth--;
        matrix = false;
        flatSign = 0;
      }
      case ';' -> {
        matrix = depth > 0;
        addCells();
      }
      default -> {
        if (depth == 0) {
          throw list.file.refusal(line, Notation.quote(token) + " stands outside the list.");
        }
        cells.add(new Cell(line, token));
        if (cells.size() == LONGEST_ROW) {
          addCells();
        }
      }
    }
  }

  private void addCells() throws IOException {
    if (depth == 2 || matrix || list.options.pairs()) {
      addRow();
    } else {
      for (Cell cell : cells) {
        int sign = list.sign(cell.line, cell.text) < 0 ? -1 : 1;
        if (sign == -flatSign) {
          throw list.file.refusal(
              cell.line,
              "the list mixes signs, so it may hold class numbers too; write rows as [[D, h], …].");
        }
        flatSign = sign;
        list.add(cell.line, List.of(cell.text), columns);
      }
    }
    cells.clear();
  }

  private void addRow() throws IOException {
    if (cells.isEmpty()) {
      return;
    }
    long line = cells.get(0).line;

    List<String> row = cells.stream().map(Cell::text).toList();
    if ((depth == 1
            && !matrix
            && row.stream().filter(cell -> !cell.matches(Cells.LIST)).count() > 2)
        || cells.size() == LONGEST_ROW) {
      throw list.file.refusal(
          line,
          "a flat list does not say which is D and which is h; write [[D, h], …], or give classno"
              + " --terms.");
    }
    if (!hasRows) {
      columns = list.columns(line, Header.NONE, row, 0);
      hasRows = true;
    }
    list.addWithoutHeader(line, row, columns);
  }
}
