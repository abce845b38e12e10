package io.github.chisum.theory;

import io.github.chisum.arithmetic.BadInputException;
import io.github.chisum.arithmetic.Bases;
import io.github.chisum.arithmetic.Kronecker;
import io.github.chisum.arithmetic.Primes;
import io.github.chisum.arithmetic.Units;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.fraction.BigFraction;

/**
 * All the linear relations among h and the sums E_k(B) of one base, solved exactly. They go beyond
 * the paper. Extend S to every α by S(α + 1) = S(α) = S(−α). Then for each prime p of B, and each
 * multiple α of p/B,
 *
 * <pre>
 * S(α/p) + S((α + 1)/p) + … + S((α + p − 1)/p) = (p − χ(p))·h + χ(p)·S(α)
 * </pre>
 *
 * <p>This holds for every D &lt; −4 whose N does not divide B, also where χ(p) = 0. Like {@link
 * Relations}, this class needs Commons Math 3.
 */
public final class AllRelations {
  /**
   * A sum in class numbers.
   *
   * @param coefficients that of h(tD) for each t that occurs, with t = 1 for h itself. Where tD is
   *     not fundamental, h(tD) is the class number of that order
   */
  public record InClassNumbers(SortedMap<Integer, BigFraction> coefficients) {
    @Override
    public String toString() {
      LinearText sum = new LinearText();
      coefficients.forEach(
          (t, coefficient) -> sum.add(coefficient, t == 1 ? "h" : "h(" + t + "D)"));
      return sum.toString();
    }
  }

  /**
   * The solution for one pattern of χ on the primes of B.
   *
   * @param chi χ(p) for each prime p of B
   * @param residues the N mod {@link AllRelations#modulus} that have this pattern
   * @param free the k for which E_k is left free, which may depend on the pattern
   * @param sums E_0 … E_(⌊B/2⌋−1); a free sum stands for itself
   * @param inClassNumbers those sums in class numbers if B divides 24 or 10, and otherwise empty
   */
  public record Solution(
      SortedMap<Integer, Integer> chi,
      List<Integer> residues,
      List<Integer> free,
      List<Relations.Expression> sums,
      List<InClassNumbers> inClassNumbers) {}

  private final int base;

  private AllRelations(int base) {
    this.base = base;
  }

  /** Takes a base from 2 to 1000. */
  public static AllRelations of(int base) {
    return new AllRelations(Bases.require(base));
  }

  /**
   * Returns the number of sums that stay free: φ(B)/2 − 1, which counts the even characters mod B
   * other than 1.
   */
  public int freeSums() {
    return (int) Math.max(0, Units.count(base, Primes.dividing(base)) / 2 - 1);
  }

  /** Returns the least modulus at which N decides χ on the primes of B. */
  public int modulus() {
    return Patterns.modulus(base);
  }

  /**
   * Returns a solution for each pattern of 1, −1 and 0. Each is solved when the stream reaches it.
   */
  public Stream<Solution> solutions() {
    return Patterns.all(base, 1, -1, 0).stream().map(this::solve);
  }

  /** Returns the solution for the values that a function has at the primes of B. */
  public Solution solution(IntUnaryOperator chi) {
    SortedMap<Integer, Integer> pattern = new TreeMap<>();
    for (long p : Primes.dividing(base)) {
      int value = chi.applyAsInt((int) p);
      if (value < -1 || value > 1) {
        throw new BadInputException("χ(" + p + ") must be 1, −1 or 0, not " + value + ".");
      }
      pattern.put((int) p, value);
    }
    return solve(Collections.unmodifiableSortedMap(pattern));
  }

  private Solution solve(SortedMap<Integer, Integer> chi) {
    LinearSystem system = relations(chi, 1).solve();
    return new Solution(
        chi,
        Patterns.residues(base, chi),
        system.free(),
        system.expressions(),
        Bases.hasRealCharacters(base) ? inClassNumbers(chi) : List.of());
  }

  /**
   * The relation for α = 0 is kept, and each other one is replaced by its difference from the one
   * before, which has few terms.
   */
  private LinearSystem relations(Map<Integer, Integer> chi, int knowns) {
    LinearSystem system = new LinearSystem(base, knowns);
    chi.forEach(
        (p, value) -> {
          for (int j = 0; j < base / p / 2; j++) {
            LinearSystem.Row row = system.newRow();
            for (int i = 0; i < p; i++) {
              row.addSum(j + i * (base / p), 1);
              row.addSum(p * j + i, -value);
            }
          }
          LinearSystem.Row first = system.newRow();
          IntStream.range(0, p).forEach(i -> first.addPartialSum(i * (base / p), 1));
          first.setKnown(0, p - value);
        });
    return system;
  }

  /**
   * Each even character (t/·) mod B adds the equation h(tD) = −2·Σ (t/j)·S(j/t), over 0 &lt; j &lt;
   * t/2.
   */
  private List<InClassNumbers> inClassNumbers(Map<Integer, Integer> chi) {
    int[] twists = IntStream.of(1, 5, 8, 12, 24).filter(t -> base % t == 0).toArray();
    LinearSystem system = relations(chi, twists.length);
    for (int i = 1; i < twists.length; i++) {
      LinearSystem.Row row = system.newRow();
      for (int j = 1; 2 * j < twists[i]; j++) {
        row.addPartialSum(j * base / twists[i], -2L * Kronecker.symbol(twists[i], j));
      }
      row.setKnown(i, 1);
    }
    system.solve();
    List<InClassNumbers> sums = new ArrayList<>();
    for (int k = 0; k < base / 2; k++) {
      SortedMap<Integer, BigFraction> coefficients = new TreeMap<>();
      for (int i = 0; i < twists.length; i++) {
        coefficients.put(twists[i], system.ofKnown(k, i));
      }
      coefficients.values().removeIf(BigFraction.ZERO::equals);
      sums.add(new InClassNumbers(Collections.unmodifiableSortedMap(coefficients)));
    }
    return List.copyOf(sums);
  }
}
