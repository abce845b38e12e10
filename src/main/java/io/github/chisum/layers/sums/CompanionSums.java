package io.github.chisum.layers.sums;

import io.github.chisum.CheckFailedException;
import io.github.chisum.arithmetic.Companion;
import io.github.chisum.arithmetic.Discriminant;
import io.github.chisum.arithmetic.Kronecker;
import io.github.chisum.engine.checks.GroupLaw;
import io.github.chisum.engine.methods.Algorithm;
import io.github.chisum.engine.methods.ClassNumbers;
import io.github.chisum.engine.rows.Rows;
import io.github.chisum.engine.rows.SumFormulas;
import io.github.chisum.engine.rows.Sums;
import io.github.chisum.engine.series.Series;
import io.github.chisum.table.LayerPass;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The sums of a block from class numbers, and their check. Such sums meet every relation whatever
 * the class numbers are. So the check takes each companion's class number back out of the finished
 * sums, and gives it the tests that h gets.
 */
final class CompanionSums {

  /** The period in N of every coefficient and multiplier. */
  private static final int PERIOD = 64 * 9 * 25;

  private final int base;
  private final SumFormulas formulas;
  private final List<Companion> companions;
  private final GroupLaw law = new GroupLaw();

  /** By companion and then by k, the weight of E_k in G_t. */
  private final int[][] weights;

  /** By N mod the period. Each is made when a row first needs it, and equal ones are shared. */
  private final @Nullable Coefficients[] byResidue = new Coefficients[PERIOD];

  private final Map<List<Integer>, Coefficients> made = new HashMap<>();

  /** The class numbers of the companions, by companion and then by row. */
  private final int[][] values;

  private final long[] eightfold;

  /**
   * For one class of N, the multiplier of each companion, and the coefficients in 8·E_k of h and of
   * each companion's class number.
   */
  private static final class Coefficients {
    final int[] multipliers;
    final int[] ofH;
    final int[][] ofCompanions;

    Coefficients(SumFormulas formulas, List<Companion> companions, long n) {
      IntUnaryOperator chi = p -> Kronecker.symbol(-n, p);
      multipliers = companions.stream().mapToInt(companion -> companion.multiplier(n)).toArray();
      ofH = new int[formulas.base() / 2];
      Arrays.setAll(ofH, k -> formulas.coefficient(Companion.SELF, k, chi));
      ofCompanions = new int[multipliers.length][ofH.length];
      for (int i = 0; i < multipliers.length; i++) {
        for (int k = 0; k < ofH.length; k++) {
          ofCompanions[i][k] = multipliers[i] * formulas.coefficient(companions.get(i), k, chi);
        }
      }
    }

    int[][][] all() {
      return new int[][][] {{multipliers, ofH}, ofCompanions};
    }
  }

  CompanionSums(int base) {
    this.base = base;
    formulas = new SumFormulas(base);
    companions = formulas.companions();
    weights =
        companions.stream()
            .map(one -> IntStream.range(0, base / 2).map(k -> formulas.weightIn(one, k)).toArray())
            .toArray(int[][]::new);
    values = new int[companions.size()][Rows.CAPACITY];
    eightfold = new long[base / 2];
  }

  /** Starts a method on the companions that the base needs. */
  ClassNumbers start(Algorithm.ByClassNumbers method, LayerPass.Context context) {
    return companions.isEmpty()
        ? (rows, h) -> {}
        : method.start(context.rows(), companions, context.progress());
  }

  /** Sets E_k(B) for k below B/2, by k and then by row, for rows that have their h. */
  void fill(Rows rows, ClassNumbers source, long[][] e) {
    source.fill(rows, values);
    int first = rows.indexFrom(SumFormulas.EXCEPTIONS + 1);
    for (int row = 0; row < first; row++) {
      Sums sums = Series.sums(new Discriminant(-rows.n[row]), base);
      for (int k = 0; k < e.length; k++) {
        e[k][row] = sums.e(k);
      }
    }
    for (int row = first; row < rows.size; row++) {
      evaluate(rows, row);
      for (int k = 0; k < e.length; k++) {
        if ((eightfold[k] & 7) != 0) {
          throw new CheckFailedException(
              rows.n[row],
              "h = " + rows.h[row] + " and the companions give no whole sums in base " + base);
        }
        e[k][row] = eightfold[k] >> 3;
      }
    }
  }

  /**
   * Checks the sums of the rows past the exceptions, whose h is checked by other means.
   *
   * @throws CheckFailedException at the first row that fails
   */
  void check(Rows rows, long[][] e) {
    int first = rows.indexFrom(SumFormulas.EXCEPTIONS + 1);
    for (int row = first; row < rows.size; row++) {
      int[] multipliers = coefficients(rows.n[row]).multipliers;
      for (int i = 0; i < multipliers.length; i++) {
        long g = 0;
        for (int k = 0; k < e.length; k++) {
          g += weights[i][k] * e[k][row];
        }
        // A value that is cut short here cannot give the same sums again.
        values[i][row] = (int) (g / multipliers[i]);
      }
      evaluate(rows, row);
      for (int k = 0; k < e.length; k++) {
        if (eightfold[k] >> 3 != e[k][row] || (eightfold[k] & 7) != 0) {
          throw new CheckFailedException(
              rows.n[row],
              "h = "
                  + rows.h[row]
                  + " and the sums in base "
                  + base
                  + " do not fit their formulas in class numbers");
        }
      }
    }
    for (int i = 0; i < values.length; i++) {
      int[] own = values[i];
      law.check(rows, first, companions.get(i), row -> own[row]);
    }
  }

  private void evaluate(Rows rows, int row) {
    Coefficients coefficients = coefficients(rows.n[row]);
    for (int k = 0; k < eightfold.length; k++) {
      long sum = (long) coefficients.ofH[k] * rows.h[row];
      for (int i = 0; i < values.length; i++) {
        sum += (long) coefficients.ofCompanions[i][k] * values[i][row];
      }
      eightfold[k] = sum;
    }
  }

  private Coefficients coefficients(long n) {
    Coefficients known = byResidue[(int) (n % PERIOD)];
    if (known == null) {
      List<Integer> kind =
          List.of(
              base % 2 == 0 ? (int) (n % 64) : 0,
              base % 3 == 0 ? (int) (n % 9) : 0,
              base % 5 == 0 ? (int) (n % 25) : 0);
      known = made.computeIfAbsent(kind, absent -> madeTwice(n));
      byResidue[(int) (n % PERIOD)] = known;
    }
    return known;
  }

  /** The sums and their check use the same coefficients, so a fault in those would pass it. */
  private Coefficients madeTwice(long n) {
    Coefficients first = new Coefficients(formulas, companions, n);
    if (!Arrays.deepEquals(first.all(), new Coefficients(formulas, companions, n).all())) {
      throw new CheckFailedException(n, "the formulas of base " + base + " came out in two ways");
    }
    return first;
  }
}
