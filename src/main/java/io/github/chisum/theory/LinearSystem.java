package io.github.chisum.theory;

import io.github.chisum.arithmetic.Integers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.apache.commons.math3.fraction.BigFraction;

/**
 * Linear equations with whole coefficients in the sums E_0(B) … E_(⌊B/2⌋−1)(B), solved exactly. The
 * right side of each is a combination of some known numbers, such as h.
 */
final class LinearSystem {
  private final int base;
  private final int unknowns;
  private final int knowns;

  /** Each row has the coefficients of the unknowns, and then those of its right side. */
  private final List<long[]> rows = new ArrayList<>();

  /** The row that each unknown is solved by, unless it is free. */
  private final Map<Integer, long[]> pivots = new HashMap<>();

  LinearSystem(int base, int knowns) {
    this.base = base;
    this.knowns = knowns;
    unknowns = base / 2;
  }

  /** One equation, while it is being written. */
  final class Row {
    private final long[] row = new long[unknowns + knowns];

    /** Adds a multiple of any E_k(B) to the left side, with E_(B−1−k) = −E_k. */
    void addSum(int k, long coefficient) {
      if (2 * k + 1 != base) {
        row[Math.min(k, base - 1 - k)] += k < unknowns ? coefficient : -coefficient;
      }
    }

    /** Adds a multiple of S(j/B) to the left side. */
    void addPartialSum(int j, long coefficient) {
      for (int k = 0; k < Math.min(j, base - j); k++) {
        row[k] += coefficient;
      }
    }

    /** Sets the coefficient of a known number on the right side. */
    void setKnown(int index, long coefficient) {
      row[unknowns + index] = coefficient;
    }
  }

  /** Starts a new equation 0 = 0. */
  Row newRow() {
    Row equation = new Row();
    rows.add(equation.row);
    return equation;
  }

  /** Eliminates from the last unknown back, so that the first ones stay free, as in Theorem 4.4. */
  LinearSystem solve() {
    List<long[]> left = new ArrayList<>(rows);
    for (int j = unknowns - 1; j >= 0; j--) {
      int column = j;
      // The least pivot keeps the numbers small.
      long[] pivot =
          left.stream()
              .filter(row -> row[column] != 0)
              .min(Comparator.comparingLong(row -> Math.abs(row[column])))
              .orElse(null);
      if (pivot != null) {
        left.remove(pivot);
        pivots.put(j, pivot);
        rows.stream()
            .filter(row -> row != pivot && row[column] != 0)
            .forEach(row -> eliminate(row, pivot, column));
      }
    }
    if (left.stream().flatMapToLong(Arrays::stream).anyMatch(coefficient -> coefficient != 0)) {
      throw new IllegalStateException("The relations of base " + base + " contradict each other.");
    }
    return this;
  }

  /** Subtracts the multiple of the pivot's row that clears a column. An overflow would throw. */
  private static void eliminate(long[] row, long[] pivot, int column) {
    long common = Integers.gcd(Math.abs(row[column]), Math.abs(pivot[column]));
    long scale = pivot[column] / common;
    long factor = row[column] / common;
    long content = 0;
    for (int i = 0; i < row.length; i++) {
      row[i] =
          Math.subtractExact(
              Math.multiplyExact(scale, row[i]), Math.multiplyExact(factor, pivot[i]));
      content =
          content == 1 || row[i] == 0 ? content : Integers.gcd(Math.absExact(row[i]), content);
    }
    for (int i = 0; content > 1 && i < row.length; i++) {
      row[i] /= content;
    }
  }

  /** Returns the k for which E_k is left free, ascending. */
  List<Integer> free() {
    return IntStream.range(0, unknowns).filter(k -> !pivots.containsKey(k)).boxed().toList();
  }

  /** Returns the coefficient of a known number in the solution for E_k. */
  BigFraction ofKnown(int k, int index) {
    long[] row = pivots.get(k);
    return row == null ? BigFraction.ZERO : new BigFraction(row[unknowns + index], row[k]);
  }

  /** Returns each sum in terms of the first known number, which is h, and of the free sums. */
  List<Relations.Expression> expressions() {
    List<Relations.Expression> sums = new ArrayList<>();
    for (int k = 0; k < unknowns; k++) {
      long[] row = pivots.get(k);
      SortedMap<Integer, BigFraction> ofFree = new TreeMap<>();
      if (row == null) {
        ofFree.put(k, BigFraction.ONE);
      }
      for (int j = 0; row != null && j < k; j++) {
        if (row[j] != 0) {
          ofFree.put(j, new BigFraction(-row[j], row[k]));
        }
      }
      sums.add(new Relations.Expression(ofKnown(k, 0), Collections.unmodifiableSortedMap(ofFree)));
    }
    return List.copyOf(sums);
  }
}
