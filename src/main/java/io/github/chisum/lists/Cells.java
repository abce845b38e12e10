package io.github.chisum.lists;

import io.github.chisum.arithmetic.BadInputException;
import io.github.chisum.arithmetic.Notation;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.List;
import java.util.regex.Pattern;

/** The numbers in a list's cells, as programs and spreadsheets write them. */
final class Cells {
  /** Numbers in brackets, which are one cell whatever separates them. */
  static final String LIST = "[\\[({]\\*?[\\d,;^\\s]*+\\*?[\\])}]";

  private static final Pattern NUMERIC = Pattern.compile("\"?[-−–‐‑+]? ?\\.?\\d");
  private static final Pattern WORD = Pattern.compile("\"([^\"]*)\"|" + LIST + "|[^\\s\\h]+");
  private static final Pattern PLAIN = Pattern.compile("-?(\\d{1,18}|10{18})");
  private static final Pattern SCIENTIFIC =
      Pattern.compile("-?\\d{1,40}(\\.\\d{1,40})?[eE][-+]?\\d{1,3}");
  private static final Pattern UNKNOWN =
      Pattern.compile("(?i)none|null|nothing|fail|\\\\N|not computed|\\[\\*?-1\\*?]|");

  /** More than this in a row is a list on one line. */
  static final int MOST = 1 << 16;

  private Cells() {}

  static boolean looksNumeric(String text) {
    return NUMERIC.matcher(text).lookingAt();
  }

  static boolean isPlain(String text) {
    return PLAIN.matcher(text).matches();
  }

  /** Splits at runs of spaces, which no CSV dialect describes. */
  static List<String> words(String line) {
    return WORD.matcher(line)
        .results()
        .limit(MOST)
        .map(word -> word.group(word.group(1) == null ? 0 : 1))
        .toList();
  }

  /** Reads a number that must fit in 64 bits. */
  static long number(String cell) {
    return isPlain(cell) ? Long.parseLong(cell) : Notation.number(bigNumber(cell).toString());
  }

  static BigInteger bigNumber(String cell) {
    if (isPlain(cell)) {
      return BigInteger.valueOf(Long.parseLong(cell));
    }
    // Word processors make dashes of minus signs, and some countries write -163,0.
    String text =
        cell.replaceAll("[−–‐‑]", "-").replaceFirst("^- ", "-").replaceFirst("(,00?|\\.|L)$", "");
    // A date or a range would pass for a sum.
    if (!text.contains("^") && text.matches("(?s).*\\d[-+].*")) {
      throw new BadInputException(Notation.quote(cell) + " is not a number.");
    }
    BigInteger value = Notation.bigNumber(text);
    if ((SCIENTIFIC.matcher(text).matches() && new BigDecimal(text).scale() < 0)
        || (text.contains(".") && value.abs().compareTo(BigInteger.valueOf(1L << 53)) > 0)) {
      throw new BadInputException(
          Notation.quote(cell)
              + " has been rounded, as spreadsheets do; save it with all its digits.");
    }
    return value;
  }

  /** Tells whether a cell of a download says that its value has not been computed. */
  static boolean isUnknown(String cell) {
    return UNKNOWN.matcher(cell).matches();
  }
}
