package io.github.chisum.lists;

import io.github.chisum.arithmetic.Notation;
import java.io.BufferedReader;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A list as GP or Python prints it: {@code [-163, -23]}, or rows as in {@code [(-163, 1), (-23,
 * 3)]} and {@code [-163, 1; -23, 3]}. It may run over many lines.
 */
final class BracketList {
  private static final Pattern OPENING = Pattern.compile("\\s*(?:[%\\w]+\\s*=\\s*)?(?=[\\[({])");
  private static final Pattern OF_NUMBERS =
      Pattern.compile(OPENING.pattern() + "[\\[({\\s]+(?:[-−+]?\\d|[\\])}]|#|$)");
  private static final Pattern TOKEN =
      Pattern.compile("#.*|\\\\\\\\.*|[\\[\\](){};]|[^\\[\\](){};,~\\s#\\\\]+");

  private record Cell(long line, String text) {}

  private final ListFile list;
  private final List<Cell> cells = new ArrayList<>();
  private int depth;
  private boolean matrix;

  BracketList(ListFile list) {
    this.list = list;
  }

  /** Tells whether a file with these first lines is such a list, perhaps under a title. */
  static boolean opens(List<String> head) {
    for (String line : head.subList(0, Math.min(2, head.size()))) {
      if (OF_NUMBERS.matcher(line).lookingAt()) {
        return true;
      } else if (ColumnList.looksNumeric(line.strip())) {
        return false;
      }
    }
    return false;
  }

  void read(BufferedReader in) throws IOException {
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
  }

  private void take(long line, String token) throws IOException {
    switch (token.charAt(0)) {
      case '#', '\\' -> {
        // A comment.
      }
      case '[', '(', '{' -> {
        if (!cells.isEmpty() || ++depth > 2) {
          throw list.file.refusal(
              line, "the list is nested too deeply; give numbers, or rows of numbers.");
        }
      }
      case ']', ')', '}' -> {
        if (depth == 0) {
          throw list.file.refusal(line, "a bracket closes that was never opened.");
        }
        endGroup();
        depth--;
        matrix = false;
      }
      case ';' -> {
        matrix = depth > 0;
        endGroup();
      }
      default -> {
        if (depth == 0) {
          throw list.file.refusal(line, Notation.quote(token) + " stands outside the list.");
        }
        cells.add(new Cell(line, token));
      }
    }
  }

  private void endGroup() throws IOException {
    if (cells.isEmpty()) {
      return;
    }
    Cell first = cells.get(0);
    if (depth == 2 || matrix || list.pairs) {
      if (cells.size() > 1 && list.number(first.line, cells.get(1).text) < 0) {
        throw list.file.refusal(
            first.line, "a row should be D and then h, and this one has two negative numbers.");
      }
      if (depth == 1 && !matrix && cells.size() > 2) {
        throw list.file.refusal(
            first.line, "a flat list does not say which is D and which is h; write [[D, h], …].");
      }
      list.add(first.line, cells.stream().map(Cell::text).toList(), 0, 1);
    } else {
      boolean negative = list.number(first.line, first.text) < 0;
      for (Cell cell : cells) {
        if ((list.number(cell.line, cell.text) < 0) != negative) {
          throw list.file.refusal(
              cell.line,
              "the list mixes signs, so it may hold class numbers too; write rows as [[D, h], …].");
        }
        list.add(cell.line, List.of(cell.text), 0, 0);
      }
    }
    cells.clear();
  }
}
