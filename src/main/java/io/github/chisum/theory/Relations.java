package io.github.chisum.theory;

import io.github.chisum.arithmetic.BadInputException;
import io.github.chisum.arithmetic.Kronecker;
import io.github.chisum.arithmetic.Primes;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.apache.commons.math3.fraction.BigFraction;

/**
 * The linear system of Theorem 3.2 for one base, solved exactly: one equation for each divisor of B
 * above 1, in the unknowns E_0(B) … E_(⌊B/2⌋−1)(B). It holds for D &lt; −4 prime to B.
 */
public final class Relations {
  /** The greatest base. */
  public static final int LIMIT = 1000;

  /**
   * An unknown in terms of h and the free unknowns.
   *
   * @param ofH the coefficient of h
   * @param ofFree the coefficient of each free E_j that occurs, by j
   */
  public record Expression(BigFraction ofH, SortedMap<Integer, BigFraction> ofFree) {
    @Override
    public String toString() {
      LinearText sum = new LinearText();
      sum.add(ofH, "h");
      ofFree.forEach((j, coefficient) -> sum.add(coefficient, "E_" + j));
      return sum.toString();
    }
  }

  /**
   * The solution for one pattern of χ on the primes of B.
   *
   * @param chi χ(p) = ±1 for each prime p of B
   * @param residues the N mod {@link Relations#modulus} that have this pattern
   * @param sums E_0 … E_(⌊B/2⌋−1); a free unknown stands for itself
   * @param firstSum for B = 5, 8, 12 and 24, E_0 from the class numbers of other fields
   */
  public record Solution(
      SortedMap<Integer, Integer> chi,
      List<Integer> residues,
      List<Expression> sums,
      Optional<String> firstSum) {}

  private final int base;
  private final int[] primes;

  // One row an equation: its coefficients, and then its right side, over h, for each pattern.
  private final BigFraction[][] rows;
  private final Map<Integer, BigFraction[]> pivots = new TreeMap<>();

  private Relations(int base) {
    this.base = base;
    primes = Arrays.stream(Primes.dividing(base)).mapToInt(p -> (int) p).toArray();
    rows = IntervalFormulas.divisors(base).mapToObj(this::equation).toArray(BigFraction[][]::new);
    // From the last unknown back, so that the first ones stay free, as in Theorem 4.4.
    for (int j = unknowns() - 1; j >= 0; j--) {
      eliminate(j);
    }
  }

  /** Builds and solves the system for a base from 2 to 1000. */
  public static Relations of(int base) {
    if (base < 2 || base > LIMIT) {
      throw new BadInputException("The base must be from 2 to 1000, not " + base + ".");
    }
    return new Relations(base);
  }

  /** Returns d(B) − 1. */
  public int equations() {
    return rows.length;
  }

  /** Returns ⌊B/2⌋. */
  public int unknowns() {
    return base / 2;
  }

  /** Returns the rank, which is the same for every pattern. */
  public int rank() {
    return pivots.size();
  }

  /** Returns the k for which E_k is left free, ascending. */
  public List<Integer> free() {
    return IntStream.range(0, unknowns()).filter(j -> !pivots.containsKey(j)).boxed().toList();
  }

  /** Returns the least modulus at which N decides χ on the primes of B. */
  public int modulus() {
    return Arrays.stream(primes).map(p -> p == 2 ? 8 : p).reduce(1, Math::multiplyExact);
  }

  /** Returns a solution for each pattern; for B = 6 and 12, in the order of the paper's cases. */
  public List<Solution> solutions() {
    return IntStream.range(0, 1 << primes.length).mapToObj(this::solution).toList();
  }

  private BigFraction[] equation(int divisor) {
    BigFraction[] row = new BigFraction[unknowns() + (1 << primes.length)];
    Arrays.setAll(
        row,
        j ->
            new BigFraction(
                j < unknowns()
                    ? IntervalFormulas.coefficient(base, divisor, j)
                    : divisor - chi(j - unknowns(), divisor)));
    return row;
  }

  /** Returns χ(m) for a divisor m of B. Bit i of a pattern says that χ is −1 at the i-th prime. */
  private int chi(int pattern, int m) {
    int value = 1;
    for (int i = 0; i < primes.length; i++) {
      for (int rest = m; rest % primes[i] == 0; rest /= primes[i]) {
        value *= 1 - 2 * ((pattern >> i) & 1);
      }
    }
    return value;
  }

  /** One step of Gauss–Jordan elimination. */
  private void eliminate(int j) {
    for (BigFraction[] pivot : rows) {
      if (!pivots.containsValue(pivot) && !isZero(pivot[j])) {
        BigFraction scale = pivot[j];
        Arrays.setAll(pivot, i -> pivot[i].divide(scale));
        for (BigFraction[] row : rows) {
          BigFraction factor = row[j];
          if (row != pivot && !isZero(factor)) {
            Arrays.setAll(row, i -> row[i].subtract(pivot[i].multiply(factor)));
          }
        }
        pivots.put(j, pivot);
        return;
      }
    }
  }

  private Solution solution(int pattern) {
    SortedMap<Integer, Integer> chi = new TreeMap<>();
    Arrays.stream(primes).forEach(p -> chi.put(p, chi(pattern, p)));
    List<Integer> residues =
        IntStream.range(0, modulus())
            .filter(n -> base % 2 == 1 || n % 4 == 3)
            .filter(
                n ->
                    Arrays.stream(primes).allMatch(p -> Kronecker.symbol(-n, p) == chi(pattern, p)))
            .boxed()
            .toList();
    List<Integer> free = free();
    List<Expression> sums = new ArrayList<>();
    for (int k = 0; k < unknowns(); k++) {
      BigFraction[] row = pivots.get(k);
      SortedMap<Integer, BigFraction> ofFree = new TreeMap<>();
      if (row == null) {
        ofFree.put(k, BigFraction.ONE);
      } else {
        free.stream().filter(j -> !isZero(row[j])).forEach(j -> ofFree.put(j, row[j].negate()));
      }
      BigFraction ofH = row == null ? BigFraction.ZERO : row[unknowns() + pattern];
      sums.add(new Expression(ofH, Collections.unmodifiableSortedMap(ofFree)));
    }
    return new Solution(
        Collections.unmodifiableSortedMap(chi),
        residues,
        List.copyOf(sums),
        Companions.firstSum(base, p -> chi(pattern, p)).map(String::valueOf));
  }

  private static boolean isZero(BigFraction fraction) {
    return fraction.getNumerator().signum() == 0;
  }
}
