package io.github.chisum.arithmetic;

import io.github.chisum.Internal;
import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.IntUnaryOperator;

/** The bases B that a user may ask for, and lists of them such as 2..24, 5,8,24 or 2..6,12. */
@Internal
public final class Bases {
  private Bases() {}

  /** Returns a base, or refuses it. */
  public static int require(long base) {
    if (base < 2 || base > 1000) {
      throw new BadInputException("The base must be from 2 to 1000, not " + base + ".");
    }
    return (int) base;
  }

  /**
   * Tells whether a base divides 24 or 10. In just these bases every even character is real, so
   * that class numbers give all the sums.
   */
  public static boolean hasRealCharacters(int base) {
    return 24 % base == 0 || 10 % base == 0;
  }

  /** Returns the bases ascending, each once. */
  public static List<Integer> parse(String text) {
    return parse(text, Bases::require);
  }

  /**
   * Reads such a list, and passes the ends of each item to a function that returns the base or
   * refuses it.
   */
  public static List<Integer> parse(String text, IntUnaryOperator require) {
    SortedSet<Integer> bases = new TreeSet<>();
    for (String item : text.split(",", -1)) {
      if (!item.strip().matches("\\d{1,9}(\\.\\.\\d{1,9})?")) {
        throw new BadInputException(
            Notation.quote(text) + " is no list of bases; write it like 2..24 or 5,8,24.");
      }
      String[] ends = item.strip().split("\\.\\.", -1);
      int first = require.applyAsInt(Integer.parseInt(ends[0]));
      int last = require.applyAsInt(Integer.parseInt(ends[ends.length - 1]));
      if (first > last) {
        throw new BadInputException(
            "The bases " + first + ".." + last + " run backwards; swap them.");
      }
      for (int base = first; base <= last; base++) {
        bases.add(base);
      }
    }
    return List.copyOf(bases);
  }
}
