package io.github.chisum.arithmetic;

import io.github.chisum.Internal;

/** What N alone tells of the imaginary quadratic order of discriminant −N, maximal or not. */
@Internal
public final class Order {
  private Order() {}

  /** Tells whether n ≥ 0 has the residue of one: 0 or 3 mod 4. */
  public static boolean hasResidue(long n) {
    return (n + 1) % 4 < 2;
  }

  /** Returns half the number of its units. */
  public static int halfUnits(long n) {
    return n == 3 ? 3 : n == 4 ? 2 : 1;
  }
}
