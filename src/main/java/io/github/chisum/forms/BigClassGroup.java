package io.github.chisum.forms;

import io.github.chisum.Progress;
import io.github.chisum.arithmetic.Large;
import java.math.BigInteger;
import java.util.List;

/**
 * The class groups of fields and of orders with |D| ≤ 10^36, as {@link ClassGroup} gives them up to
 * 10^18. Every value is proved, and so is whether D is fundamental. A call takes about N^(1/4)
 * steps on one thread. Class numbers stay below 2^63, so they are longs.
 */
public final class BigClassGroup {
  private BigClassGroup() {}

  /** Returns h for a field, and refuses a discriminant that is not fundamental. */
  public static long classNumber(BigInteger discriminant) {
    return ClassGroup.order(invariants(discriminant));
  }

  /** Returns the cyclic factors of a field's class group, largest first. */
  public static long[] invariants(BigInteger discriminant) {
    Large.requirePossibleField(discriminant);
    return order(discriminant).requireField().invariants();
  }

  /** Returns h for any negative discriminant. */
  public static long classNumberOfOrder(BigInteger discriminant) {
    return order(discriminant).classNumber();
  }

  /** Returns the class group of any negative discriminant. */
  public static long[] invariantsOfOrder(BigInteger discriminant) {
    return order(discriminant).invariants();
  }

  /**
   * Returns one reduced form for each factor of {@link #invariantsOfOrder}, of exactly that order.
   * Together they generate the group.
   */
  public static List<BigForm> generatorsOfOrder(BigInteger discriminant) {
    return order(discriminant).generators();
  }

  /** Returns the f for which a negative discriminant is f² times that of its field. */
  public static long conductor(BigInteger discriminant) {
    return order(discriminant).conductor();
  }

  /** Returns the discriminant of Q(√m), for m below 0. */
  public static BigInteger fieldDiscriminant(BigInteger m) {
    return Radicands.fieldDiscriminant(m, Progress.NONE);
  }

  /** Returns L(1, χ) of a field, which is 2πh/(w√N) for w units. */
  public static double lValue(BigInteger discriminant) {
    Large.requirePossibleField(discriminant);
    return order(discriminant).requireField().lValue();
  }

  /**
   * Returns the prime discriminants whose characters give the genera of any negative discriminant,
   * by ascending size.
   */
  public static List<BigInteger> genusCharacters(BigInteger discriminant) {
    return Genera.characters(order(discriminant));
  }

  private static ProvedOrder order(BigInteger discriminant) {
    return ProvedOrder.of(discriminant, Progress.NONE);
  }
}
