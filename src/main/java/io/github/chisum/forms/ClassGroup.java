package io.github.chisum.forms;

import io.github.chisum.arithmetic.BadInputException;
import io.github.chisum.arithmetic.Discriminant;
import io.github.chisum.arithmetic.Primes;
import java.util.Arrays;

/**
 * The structure of a field's class group, given its order h. Each p-part is grown from prime forms
 * until it has its known order, so the result rests on no hypothesis.
 */
public final class ClassGroup {
  private ClassGroup() {}

  /**
   * Returns the cyclic factors, largest first, each a multiple of the next: [9, 3] for −3299, and
   * none if h = 1.
   *
   * @throws BadInputException if the forms show that h is not the class number; they need not
   */
  public static long[] invariants(Discriminant d, long h) {
    long[] invariants = {};
    for (long p : Primes.dividing(h)) {
      long[] part = sylow(d, h, p);
      long[] before = invariants;
      invariants = new long[Math.max(before.length, part.length)];
      Arrays.setAll(
          invariants, i -> (i < before.length ? before[i] : 1) * (i < part.length ? part[i] : 1));
    }
    return invariants;
  }

  /** Does the same for the subgroup whose order is the power of the prime p in h. */
  public static long[] sylow(Discriminant d, long h, long p) {
    if (h < 1 || p < 2 || Primes.dividing(p)[0] != p) {
      throw new BadInputException("h must be positive and p prime, not " + h + " and " + p + ".");
    }
    long order = 1;
    while (h / order % p == 0) {
      order *= p;
    }
    Subgroup part = new Subgroup(Form.identity(d), p, order);
    for (int q = 2; part.order() < order && 3L * q * q <= d.n(); q++) {
      if (Primes.dividing(q)[0] == q) {
        long cofactor = h / order;
        Form.ofPrime(d, q).ifPresent(form -> part.add(form.power(cofactor)));
      }
    }
    if (part.order() != order) {
      throw new BadInputException(
          "h("
              + d
              + ") is not "
              + h
              + ": the group's "
              + p
              + "-part "
              + (part.order() < order ? "cannot reach" : "passes")
              + " the order "
              + order
              + ".");
    }
    return part.invariants();
  }

  /** Returns how many of the cyclic factors the prime p divides. */
  public static int rank(long[] invariants, long p) {
    if (p < 2 || Primes.dividing(p)[0] != p) {
      throw new BadInputException("A p-rank needs a prime p, not " + p + ".");
    }
    return (int) Arrays.stream(invariants).filter(factor -> factor % p == 0).count();
  }
}
