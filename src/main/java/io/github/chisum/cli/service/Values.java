package io.github.chisum.cli.service;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;

/** Reads an argument of a function from text, as Python writes it. */
final class Values {
  private Values() {}

  /**
   * Reads an integer of any size, a real number, True, False, or a list of integers in brackets.
   */
  static Object of(String word) {
    if (word.startsWith("[")) {
      List<Object> items = new ArrayList<>();
      for (String item :
          word.length() == 2
              ? new String[0]
              : word.substring(1, word.length() - 1).split(",", -1)) {
        items.add(of(item.strip()));
      }
      return items;
    } else if (word.equals("True") || word.equals("False")) {
      return word.equals("True");
    } else if (word.indexOf('.') >= 0 || word.indexOf('e') >= 0 || word.indexOf('n') >= 0) {
      return Double.valueOf(word.replace("inf", "Infinity").replace("nan", "NaN"));
    }
    return word.length() <= 18 ? (Object) Long.valueOf(word) : new BigInteger(word);
  }
}
