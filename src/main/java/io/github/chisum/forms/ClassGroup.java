package io.github.chisum.forms;

import io.github.chisum.arithmetic.BadInputException;
import io.github.chisum.arithmetic.Discriminant;
import io.github.chisum.arithmetic.Order;
import io.github.chisum.arithmetic.Primes;
import io.github.chisum.forms.bounds.SmallBounds;
import java.util.Arrays;
import java.util.List;

/**
 * The class groups of fields and of orders, with |D| ≤ 10^18. No result rests on any hypothesis. A
 * group is given by its cyclic factors, largest first, each a multiple of the next: [9, 3] for
 * −3299, and none if h = 1.
 *
 * <p>The values are proved, but these methods make none of the further checks by which the commands
 * guard against a faulty machine. {@link BigClassGroup} reaches 10^36.
 */
public final class ClassGroup {
  private ClassGroup() {}

  /**
   * Returns h, in about N^(1/4) steps: baby steps and giant steps find a subgroup of more than half
   * of a proved upper bound.
   */
  public static long classNumber(Discriminant d) {
    return order(invariants(d));
  }

  /** Returns the class group, by the search of {@link #classNumber}. */
  public static long[] invariants(Discriminant d) {
    return SubgroupSearch.of(d, new SmallBounds(d.n(), 0)).findWholeGroup();
  }

  /**
   * Returns the class group, given its order h. Each p-part is grown from prime forms until it has
   * its known order.
   *
   * @throws BadInputException if the forms show that h is not the class number; they need not
   */
  public static long[] invariants(Discriminant d, long h) {
    return Subgroup.wholeGroup(new SmallForms(d.n(), 1), h);
  }

  /** Returns the p-part of the class group, given the group's order h. */
  public static long[] sylow(Discriminant d, long h, long p) {
    if (h < 1 || !Primes.isPrime(p)) {
      throw new BadInputException("h must be positive and p prime, not " + h + " and " + p + ".");
    }
    return Subgroup.sylow(new SmallForms(d.n(), 1), h, p);
  }

  /** Returns h for any negative discriminant: the number of classes of primitive forms. */
  public static long classNumberOfOrder(long discriminant) {
    Discriminant field = Order.field(discriminant);
    long conductor = Order.conductor(discriminant, field);
    return Order.classNumber(field.n(), classNumber(field), conductor, Primes.dividing(conductor));
  }

  /** Returns the group of those classes. */
  public static long[] invariantsOfOrder(long discriminant) {
    return invariantsOfOrder(discriminant, classNumberOfOrder(discriminant));
  }

  /**
   * Returns the class group of any negative discriminant, given its order h, which it treats as
   * {@link #invariants(Discriminant, long)} does.
   */
  public static long[] invariantsOfOrder(long discriminant, long h) {
    return Subgroup.wholeGroup(SmallForms.ofOrder(discriminant), h);
  }

  /**
   * Returns one reduced form for each cyclic factor of {@link #invariants(Discriminant)}, of
   * exactly that order. Together they generate the class group, which is checked before they are
   * returned. The same D always gets the same forms.
   */
  public static List<Form> generators(Discriminant d) {
    return Generators.of(new SmallForms(d.n(), 1), invariants(d));
  }

  /**
   * Returns such generators for any negative discriminant, in the sequence of {@link
   * #invariantsOfOrder(long)}.
   */
  public static List<Form> generatorsOfOrder(long discriminant) {
    return Generators.of(SmallForms.ofOrder(discriminant), invariantsOfOrder(discriminant));
  }

  /** Returns the order of a group: the product of its cyclic factors. */
  public static long order(long[] invariants) {
    return Arrays.stream(invariants).reduce(1, Math::multiplyExact);
  }

  /** Returns how many of the cyclic factors the prime p divides. */
  public static int rank(long[] invariants, long p) {
    if (!Primes.isPrime(p)) {
      throw new BadInputException("A p-rank needs a prime p, not " + p + ".");
    }
    int rank = 0;
    for (long factor : invariants) {
      rank += factor % p == 0 ? 1 : 0;
    }
    return rank;
  }
}
