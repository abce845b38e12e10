package io.github.chisum.lists;

import io.github.chisum.arithmetic.AbelianGroup;
import io.github.chisum.arithmetic.BadInputException;
import io.github.chisum.arithmetic.Notation;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/**
 * Reads a finite abelian group as people write it: a list or a tuple of orders such as [2, 4], (3,)
 * or [2^2, 3], or a product such as Z3 x Z3, C2^2, (Z/2Z)² ⊕ Z/4Z or 2 x 4. The factors may come in
 * any order, and may be prime powers.
 */
final class GroupNotation {
  private static final int LONGEST = 400;
  private static final Pattern BRACKETS =
      Pattern.compile("[\\[({<]\\*?([\\d\\s,;^]*?)\\*?[\\])}>]");
  private static final Pattern SAGE =
      Pattern.compile("Class group of order (?:1|\\d+ with structure (.*?))(?: of .*)?");
  private static final String ORDER = "\\d{1,18}";
  private static final String POWER = ORDER + "(?:\\^\\d{1,2})?";

  /**
   * In Z2^2 and (Z/2)^2 the power is of the group, and in Z(2^2) and Z/2^2Z it is of the order.
   * Z/2^2 could be either.
   */
  private static final String CYCLIC =
      "[ZC]_?("
          + ORDER
          + ")|[ZC][_/]?[({]("
          + POWER
          + ")[)}]Z?|Z/("
          + POWER
          + ")Z|Z/("
          + ORDER
          + ")(?!\\^)";

  private static final Pattern FACTOR =
      Pattern.compile("(\\()?(?:" + CYCLIC + ")(\\))?(?:\\^\\{?(\\d{1,2})}?)?");

  private GroupNotation() {}

  /** Tells whether a cell is a group, and could not be a plain number. */
  static boolean isEvident(String cell) {
    try {
      read(cell);
      return !Cells.looksNumeric(cell) || cell.matches("\\d+\\s*[x×].*");
    } catch (BadInputException e) {
      return false;
    }
  }

  /** Returns the invariants, largest first. */
  static List<Long> read(String cell) {
    if (cell.length() > LONGEST) {
      throw refusal(cell);
    }
    Matcher sage = SAGE.matcher(cell);
    String text = plain(sage.matches() ? Objects.requireNonNullElse(sage.group(1), "1") : cell);
    Matcher list = BRACKETS.matcher(text);
    LongStream.Builder orders = LongStream.builder();
    if (list.matches()) {
      words(list.group(1), "[\\s,;]+").forEach(word -> orders.add(order(word, cell)));
    } else if (!text.matches("(?i)trivial( group)?")) {
      for (String word : words(text, "[\\s,;x*+]+")) {
        addFactor(word, cell, orders);
      }
      if (!text.matches("[^,;x*+].*[^,;x*+]|\\d")) {
        throw refusal(cell);
      }
    }
    return Arrays.stream(AbelianGroup.invariants(orders.build().toArray())).boxed().toList();
  }

  /** Spells TeX and Unicode as ASCII. */
  private static String plain(String cell) {
    String raised = cell.replaceAll("[⁰¹²³⁴-⁹]+", "^$0");
    return java.text.Normalizer.normalize(raised, java.text.Normalizer.Form.NFKC)
        .replaceAll("\\\\(times|oplus)|[×⊕X]", "x")
        .replaceAll("\\\\math(bb|bf|rm) ?\\{?([ZC])}?", "$2")
        .replaceAll("\\\\(?=Z)|\\$", "")
        .replace("ZZ", "Z")
        .replaceAll("\\s*([/^])\\s*", "$1")
        .strip();
  }

  private static List<String> words(String text, String separators) {
    return Arrays.stream(text.split(separators, -1)).filter(word -> !word.isEmpty()).toList();
  }

  private static void addFactor(String word, String cell, LongStream.Builder orders) {
    Matcher factor = FACTOR.matcher(word);
    if (word.matches(ORDER)) {
      orders.add(order(word, cell));
    } else if (factor.matches() && (factor.group(1) == null) == (factor.group(6) == null)) {
      String order =
          IntStream.rangeClosed(2, 5)
              .mapToObj(factor::group)
              .filter(Objects::nonNull)
              .findFirst()
              .orElseThrow();
      for (int copies = Integer.parseInt(Objects.requireNonNullElse(factor.group(7), "1"));
          copies > 0;
          copies--) {
        orders.add(order(order, cell));
      }
    } else {
      throw refusal(cell);
    }
  }

  private static long order(String word, String cell) {
    if (!word.matches(POWER)) {
      throw refusal(cell);
    }
    return Cells.number(word);
  }

  private static BadInputException refusal(String cell) {
    return new BadInputException(
        Notation.quote(cell)
            + " is no group; write it like [6, 2] or C6 x C2, or give --group-column none.");
  }
}
