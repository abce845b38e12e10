package io.github.chisum.cli;

import io.github.chisum.arithmetic.BadInputException;
import io.github.chisum.arithmetic.Notation;
import io.github.chisum.engine.Series;
import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.IntUnaryOperator;

/** Reads a list of bases such as 2..24, 5,8,24 or 2..6,12. */
final class Bases {
  private Bases() {}

  /** Returns the bases ascending, each once. */
  static List<Integer> parse(String text) {
    return parse(text, Series::requireBase);
  }

  /** Does the same with a function that returns a base, or refuses it. */
  static List<Integer> parse(String text, IntUnaryOperator require) {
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
