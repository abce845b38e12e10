package io.github.chisum.lists;

import io.github.chisum.Internal;
import io.github.chisum.arithmetic.BadInputException;
import io.github.chisum.arithmetic.Discriminant;
import io.github.chisum.arithmetic.Order;
import io.github.chisum.arithmetic.Primes;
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
 */
@Internal
public record ListOptions(
    boolean pairs,
    @Nullable String dColumn,
    @Nullable String hColumn,
    @Nullable String groupColumn,
    boolean radicands,
    boolean orders,
    boolean terms) {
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
        || terms;
  }

  /**
   * Returns N for the field that D, |D| or a radicand names, or the order if those are asked for.
   */
  public long absoluteDiscriminant(long given) {
    if (radicands && given != 0 && Math.abs(given) <= Discriminant.GREATEST) {
      return Discriminant.ofField(-Math.abs(given)).n();
    }
    long n = Math.abs(given);
    if (n > 0
        && n <= Discriminant.GREATEST
        && (orders ? Order.hasResidue(n) : Discriminant.hasFundamentalResidue(n))) {
      return n;
    }
    boolean real =
        given > 1
            && n <= Discriminant.GREATEST
            && (n % 4 == 1 || n % 16 == 12)
            && Primes.squarefreePart(n) == (n % 4 == 1 ? n : n / 4);
    if (real) {
      throw new BadInputException(
          n
              + " is the discriminant of a real field, and chisum is for imaginary ones. "
              + (n % 4 == 1
                  ? "For Q(√-" + n + "), which has D = " + -4 * n + ", give --radicands."
                  : "For the order -" + n + ", give --orders."));
    }
    return field(n).n();
  }

  /** Refuses an n that is not fundamental, with the flag that would take it. */
  public static Discriminant field(long n) {
    try {
      return new Discriminant(-n);
    } catch (BadInputException e) {
      String flag =
          Order.hasResidue(n)
              ? " For orders, give --orders."
              : " If that is meant, give --radicands.";
      throw new BadInputException(
          e.getMessage() + (n == 0 || n > Discriminant.GREATEST ? "" : flag));
    }
  }
}
