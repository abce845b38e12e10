package io.github.chisum.engine;

import io.github.chisum.Internal;
import io.github.chisum.arithmetic.BadInputException;
import io.github.chisum.arithmetic.Discriminant;
import io.github.chisum.arithmetic.Order;
import io.github.chisum.arithmetic.Primes;
import io.github.chisum.forms.ClassGroup;
import io.github.chisum.forms.Form;
import io.github.chisum.forms.SubgroupSearch;
import java.util.Arrays;
import java.util.function.Supplier;

/** The checked values of one field or order at a time, each by the quickest method. */
@Internal
public final class SingleField {
  private SingleField() {}

  public static long classNumber(Discriminant d) {
    return ClassGroup.order(group(d));
  }

  /**
   * Returns the class group by baby steps and giant steps, checked by genus theory and by the group
   * law with a prime that the search has not used.
   */
  public static long[] group(Discriminant d) {
    long[] group = checked(() -> ClassGroup.invariants(d));
    int p = 2;

    while (!Primes.isPrime(p) || d.chi(p) <= 0) {
      p++;
    }
    if (ClassGroup.rank(group, 2) != Primes.dividing(d.n()).length - 1
        || !Form.ofPrime(d, p).orElseThrow().power(group.length == 0 ? 1 : group[0]).isIdentity()) {
      throw new CheckFailedException(
          d.n(), "the group " + Arrays.toString(group) + " breaks genus theory or the group law");
    }
    if (!SizeCheck.isUsual(d.n(), ClassGroup.order(group))
        && d.n() > 4
        && !Arrays.equals(group, checked(() -> new SubgroupSearch(d, 1).findWholeGroup()))) {
      throw new CheckFailedException(
          d.n(), "a second search gives another group than " + Arrays.toString(group));
    }
    return group;
  }

  /** Returns the class group, given a computed h. An h that does not fit fails a check. */
  public static long[] group(Discriminant d, long h) {
    return onComputedH(d.n(), () -> ClassGroup.invariants(d, h));
  }

  /** Returns h for any negative discriminant. */
  public static long classNumberOfOrder(long d) {
    Discriminant field = Order.field(d);
    return Orders.of(d, field).classNumber(field.n(), classNumber(field));
  }

  /** Returns the class group for any negative discriminant. */
  public static long[] groupOfOrder(long d) {
    Discriminant field = Order.field(d);
    return field.d() == d
        ? group(field)
        : groupOfOrder(d, Orders.of(d, field).classNumber(field.n(), classNumber(field)));
  }

  /** Does the same, given a computed h. */
  public static long[] groupOfOrder(long d, long h) {
    return onComputedH(-d, () -> ClassGroup.invariantsOfOrder(d, h));
  }

  /**
   * Tells whether the sums in a base follow from class numbers. The others need the series, which
   * takes √N steps.
   */
  public static boolean hasQuickSums(int base) {
    return 12 % base == 0;
  }

  /** Returns h and every E_k(B), on this thread. */
  public static Sums sums(Discriminant d, int base) {
    if (!hasQuickSums(base) || d.n() <= 4) {
      return Series.sums(d, base);
    }
    Series.requireWithinLimit(d.n());
    long h = classNumber(d);
    // In any other divisor of 12 the companion cancels, and 0 can stand for its h.
    long companion = base == 12 ? classNumber(new Discriminant(-Twelfths.companion(d.n()))) : 0;
    long[] e = new long[base];
    for (int k = 0; k < Rows.SUMS; k++) {
      long quadruple = Twelfths.of(d.n()).quadruple(k, h, companion);
      e[k * base / 12] += quadruple;
      e[(11 - k) * base / 12] -= quadruple;
    }
    for (int k = 0; k < base; k++) {
      Twelfths.requireWhole(e[k], d.n(), h, companion);
      e[k] /= 4;
    }
    return new Sums(h, e);
  }

  /**
   * Runs a method of the library on an h that we computed, where its refusal means a failed check.
   */
  public static long[] onComputedH(long n, Supplier<long[]> group) {
    try {
      return group.get();
    } catch (BadInputException e) {
      throw new CheckFailedException("D = -" + n + ": " + e.getMessage());
    }
  }

  /** Runs a search, where a contradiction among its forms means a failed check. */
  static <T> T checked(Supplier<T> search) {
    try {
      return search.get();
    } catch (IllegalStateException | ArithmeticException e) {
      throw new CheckFailedException(String.valueOf(e.getMessage()));
    }
  }
}
