package io.github.chisum.arithmetic;

import java.util.Arrays;

/** Finite abelian groups, as products of cyclic ones. */
public final class AbelianGroup {
  private AbelianGroup() {}

  /**
   * Returns the product of cyclic groups of any orders by its invariants: largest first, each a
   * multiple of the next, and none of them 1. So 2 and 4 give [4, 2], and 3 and 2 give [6].
   */
  public static long[] invariants(long... orders) {
    long[] factors = Arrays.stream(orders).filter(order -> order != 1).toArray();
    long order = 1;
    for (long factor : factors) {
      if (factor < 1 || factor > Long.MAX_VALUE / order) {
        throw new BadInputException(
            Notation.quote(Arrays.toString(orders))
                + " is no finite group: its factors must be positive, and their product below"
                + " 2^63.");
      }
      order *= factor;
    }
    for (int i = 0; i < factors.length; i++) {
      for (int j = i + 1; j < factors.length; j++) {
        long common = Integers.gcd(factors[i], factors[j]);
        factors[i] *= factors[j] / common;
        factors[j] = common;
      }
    }
    return Arrays.stream(factors).filter(factor -> factor > 1).toArray();
  }
}
