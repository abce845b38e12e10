package io.github.chisum.cli.service;

import io.github.chisum.arithmetic.BadInputException;
import io.github.chisum.arithmetic.Notation;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Reads the arguments of a function from text. Python and DuckDB both write numbers and lists in
 * this way as they are, so a large query needs no conversion for each row.
 */
final class Values {
  private Values() {}

  /** Reads values that are separated by tabs. */
  static List<@Nullable Object> row(String line) {
    List<@Nullable Object> values = new ArrayList<>();
    for (String word : line.split("\t", -1)) {
      values.add(of(word));
    }
    return values;
  }

  /**
   * Reads a number, true, false, NULL, or a list of those in brackets. Text comes after an
   * apostrophe, and a number of 32 bits after a tilde.
   */
  static @Nullable Object of(String word) {
    if (word.startsWith("'")) {
      return word.substring(1);
    } else if (word.startsWith("[") && word.endsWith("]")) {
      List<@Nullable Object> items = new ArrayList<>();
      for (String item :
          word.length() == 2
              ? new String[0]
              : word.substring(1, word.length() - 1).split(",", -1)) {
        items.add(of(item.strip()));
      }
      return items;
    }
    return switch (word) {
      case "NULL" -> null;
      case "true" -> true;
      case "false" -> false;
      case "inf" -> Double.POSITIVE_INFINITY;
      case "-inf" -> Double.NEGATIVE_INFINITY;
      default -> number(word);
    };
  }

  private static Object number(String word) {
    try {
      if (word.startsWith("~")) {
        return Float.valueOf(word.substring(1));
      } else if (word.indexOf('.') >= 0 || word.indexOf('e') >= 0) {
        return Double.valueOf(word);
      }
      return word.length() <= 18 ? (Object) Long.valueOf(word) : new BigInteger(word);
    } catch (NumberFormatException e) {
      throw new BadInputException(Notation.quote(word) + " is not a number.");
    }
  }
}
