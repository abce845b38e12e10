package io.github.chisum.lists;

import io.github.chisum.Progress;
import io.github.chisum.arithmetic.BadInputException;
import io.github.chisum.arithmetic.Discriminant;
import io.github.chisum.arithmetic.EitherSign;
import io.github.chisum.arithmetic.Large;
import io.github.chisum.arithmetic.Order;
import io.github.chisum.forms.Radicands;
import java.math.BigInteger;
import org.jspecify.annotations.Nullable;

/**
 * What is wanted of a list, and what the user has said about it.
 *
 * @param pairs whether h is wanted beside D
 * @param dColumn a name, or a number from 1
 * @param groupColumn the name or the number of the column of class groups, or "none"
 * @param radicands whether an entry is the m of Q(√−m)
 * @param orders whether any negative discriminant will do
 * @param terms whether every number is an entry
 * @param absolute whether the user has said that a positive number is |D|
 */
public record ListOptions(
    boolean pairs,
    @Nullable String dColumn,
    @Nullable String hColumn,
    @Nullable String groupColumn,
    boolean radicands,
    boolean orders,
    boolean terms,
    boolean absolute) {
  /** Returns the options for numbers that are given one by one. */
  public static ListOptions ofNumbers(boolean radicands, boolean orders, boolean absolute) {
    return new ListOptions(false, null, null, null, radicands, orders, false, absolute);
  }

  public ListOptions {
    if (radicands && orders) {
      throw new BadInputException(
          "A radicand names a field, so give --radicands or --orders, not both.");
    }
    if (terms && dColumn != null) {
      throw new BadInputException("--terms takes every number, so it does not go with --d-column.");
    }
  }

  /** Tells whether the user has said anything about the list. */
  public boolean anyGiven() {
    return dColumn != null
        || hColumn != null
        || groupColumn != null
        || radicands
        || orders
        || terms
        || absolute;
  }

  /**
   * Returns N for the field that D, |D| or a radicand names, or for the order if those are asked
   * for.
   */
  public BigInteger absoluteDiscriminant(BigInteger given) {
    if (radicands && given.signum() != 0) {
      return Radicands.fieldDiscriminant(given.abs().negate(), Progress.NONE).negate();
    } else if (!Large.passesLimitOfLongs(given)) {
      return BigInteger.valueOf(absoluteDiscriminant(given.longValue()));
    } else if (orders) {
      Large.requireOrder(given.abs().negate());
      return given.abs();
    }
    return requireField(given.abs());
  }

  private long absoluteDiscriminant(long given) {
    long n = Math.abs(given);
    if (n > 0 && (orders ? Order.hasResidue(n) : Discriminant.hasFundamentalResidue(n))) {
      return n;
    }
    if (EitherSign.isReal(given)) {
      throw new BadInputException(
          n
              + " is the discriminant of a real field, and chisum is for imaginary ones. "
              + (n % 4 == 1
                  ? "For Q(√-" + n + "), which has D = " + -4 * n + ", give --radicands."
                  : "For the order -" + n + ", give --orders."));
    }
    return requireField(BigInteger.valueOf(n)).longValue();
  }

  /**
   * Refuses an n that is plainly not fundamental, with the flag that would take it, and otherwise
   * returns it.
   */
  public static BigInteger requireField(BigInteger n) {
    try {
      Large.requirePossibleField(n.negate());
      return n;
    } catch (BadInputException e) {
      String flag =
          Order.hasResidue(n.intValue() & 3)
              ? " For orders, give --orders."
              : " If that is meant, give --radicands.";
      throw new BadInputException(
          e.getMessage() + (n.signum() == 0 || n.compareTo(Large.LIMIT) > 0 ? "" : flag));
    }
  }
}
