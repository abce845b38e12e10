package io.github.chisum.lists;

import io.github.chisum.arithmetic.BadInputException;
import java.io.BufferedReader;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/**
 * A sequence in which every number is a discriminant, however it is broken into lines or put in
 * brackets.
 */
record TermList(ListFile list) implements ListFile.Reader {
  private static final Pattern TOKEN = Pattern.compile("[^\\s\\h,;|\\[\\](){}~\\\\\"']+");
  private static final Pattern BEFORE_AND_AFTER =
      Pattern.compile("^\\s*[%\\w]+\\s*:?=|\\s(#|//).*");
  private static final Pattern ONLY_NUMBERS = Pattern.compile("[-−\\d\\s,;]*");

  /** Without --terms, a list is read in this way if it ascends, or if its lines end in commas. */
  static Optional<ListFile.Reader> of(ListFile list, List<String> head) {
    if (list.options.terms()) {
      return Optional.of(new TermList(list));
    }
    List<String> data = head.stream().map(String::strip).toList();
    if (list.options.dColumn() != null
        || data.isEmpty()
        || !data.stream().allMatch(ONLY_NUMBERS.asMatchPredicate())
        || data.stream().anyMatch(line -> line.matches("[-−]?\\d{1,3}([ ,]\\d{3})+"))) {
      return Optional.empty();
    }
    SkippedCells rows = new SkippedCells();
    data.forEach(line -> rows.add(1, tokens(line)));
    boolean wrapped =
        data.size() > 1
            && data.stream().limit(data.size() - 1).allMatch(line -> line.matches(".*, .*,"));
    return rows.isAscendingSequence() || (wrapped && rows.isInDoubt())
        ? Optional.of(new TermList(list))
        : Optional.empty();
  }

  private static List<String> tokens(String line) {
    return TOKEN
        .matcher(BEFORE_AND_AFTER.matcher(line).replaceAll(""))
        .results()
        .map(MatchResult::group)
        .toList();
  }

  @Override
  public String read(BufferedReader in) throws IOException {
    if (list.options.pairs()) {
      throw new BadInputException(
          list.file.name()
              + " is a sequence of discriminants, so it has no h to compare; if not, give"
              + " --d-column and --h-column.");
    }
    Columns columns = list.columns(1, Header.NONE, 1, 0);
    boolean begun = false;
    long line = 1;
    for (String text = in.readLine(); text != null; text = in.readLine(), line++) {
      List<String> terms = ListFile.COMMENT.matcher(text).lookingAt() ? List.of() : tokens(text);
      if (!begun && !terms.isEmpty() && !Cells.looksNumeric(terms.get(0))) {
        list.noteHeading(line, text);
      } else {
        begun |= !terms.isEmpty();
        for (String term : terms) {
          list.add(line, List.of(term), columns);
        }
      }
    }
    return "a sequence, in which every number is " + (list.options.radicands() ? "an m" : "a D");
  }
}
