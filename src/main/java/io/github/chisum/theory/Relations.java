package io.github.chisum.theory;

import io.github.chisum.arithmetic.Bases;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.stream.IntStream;
import org.apache.commons.math3.fraction.BigFraction;

/**
 * The linear system of Theorem 3.2 for one base, solved exactly: one equation for each divisor of B
 * above 1, in the unknowns E_0(B) … E_(⌊B/2⌋−1)(B). It holds for D &lt; −4 prime to B. {@link
 * AllRelations} mostly says more.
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
  private final List<Solution> solutions = new ArrayList<>();
  private List<Integer> free = List.of();

  private Relations(int base) {
    this.base = base;
    for (SortedMap<Integer, Integer> chi : Patterns.all(base, 1, -1)) {
      LinearSystem system = new LinearSystem(base, 1);
      IntervalFormulas.divisors(base)
          .forEach(
              divisor -> {
                LinearSystem.Row row = system.newRow();
                IntStream.range(0, base / 2)
                    .forEach(k -> row.addSum(k, IntervalFormulas.coefficient(base, divisor, k)));
                row.setKnown(0, divisor - Patterns.at(chi, divisor));
              });
      free = system.solve().free();
      solutions.add(
          new Solution(
              chi,
              Patterns.residues(base, chi),
              system.expressions(),
              Companions.firstSum(base, p -> Patterns.at(chi, p)).map(String::valueOf)));
    }
  }

  /** Builds and solves the system for a base from 2 to 1000. */
  public static Relations of(int base) {
    return new Relations(Bases.require(base));
  }

  /** Returns d(B) − 1. */
  public int equations() {
    return (int) IntervalFormulas.divisors(base).count();
  }

  /** Returns ⌊B/2⌋. */
  public int unknowns() {
    return base / 2;
  }

  /** Returns the rank, which is the same for every pattern. */
  public int rank() {
    return unknowns() - free.size();
  }

  /** Returns the k for which E_k is left free, ascending. */
  public List<Integer> free() {
    return free;
  }

  /** Returns the least modulus at which N decides χ on the primes of B. */
  public int modulus() {
    return Patterns.modulus(base);
  }

  /** Returns a solution for each pattern; for B = 6 and 12, in the order of the paper's cases. */
  public List<Solution> solutions() {
    return List.copyOf(solutions);
  }
}
