package io.github.chisum.engine.single;

import io.github.chisum.Internal;
import io.github.chisum.Monitor;
import io.github.chisum.arithmetic.Discriminant;
import io.github.chisum.arithmetic.Order;
import io.github.chisum.arithmetic.Primes;
import io.github.chisum.engine.CheckFailedException;
import io.github.chisum.engine.Rows;
import io.github.chisum.engine.Series;
import io.github.chisum.engine.Sums;
import io.github.chisum.engine.Twelfths;
import io.github.chisum.engine.checks.Contradictions;
import io.github.chisum.engine.checks.SizeCheck;
import io.github.chisum.forms.ClassGroup;
import io.github.chisum.forms.Form;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;

/** The checked values of one field or order at a time, each by the quickest method. */
@Internal
public final class SingleField {
  private SingleField() {}

  public static long classNumber(Discriminant d) {
    return ClassGroup.order(group(d));
  }

  /**
   * Returns the class group by baby steps and giant steps. It is checked by genus theory, by the
   * group law with the least split prime, which the search seldom reaches, and by its size.
   */
  public static long[] group(Discriminant d) {
    return Contradictions.asFailedCheck(
        d.n(),
        () -> {
          long[] group = ClassGroup.invariants(d);
          if (ClassGroup.rank(group, 2) != Primes.dividing(d.n()).length - 1
              || !leastSplitForm(d).power(group.length == 0 ? 1 : group[0]).isIdentity()) {
            throw new CheckFailedException(
                d.n(),
                "the group " + Arrays.toString(group) + " breaks genus theory or the group law");
          }
          SizeCheck.check(d.n(), ClassGroup.order(group), d.n(), "h");
          return group;
        });
  }

  private static Form leastSplitForm(Discriminant d) {
    for (int p = 2; p < 1 << 20; p++) {
      if (Primes.isPrime(p) && d.chi(p) > 0) {
        return Form.ofPrime(d, p)
            .orElseThrow(() -> new IllegalStateException("χ has two values at one prime."));
      }
    }
    throw new IllegalStateException("no prime below 2^20 splits.");
  }

  /** Returns the class group, given a computed h. An h that does not fit fails a check. */
  public static long[] group(Discriminant d, long h) {
    return Contradictions.asFailedCheck(d.n(), () -> ClassGroup.invariants(d, h));
  }

  /** Returns h for any negative discriminant. */
  public static long classNumberOfOrder(long d) {
    Discriminant field = Order.field(d);
    long ofField = classNumber(field);
    long h = Orders.of(d, field).classNumber(field.n(), ofField);
    if (field.d() != d
        && h * field.halfUnits() != ofField * ratioByEuler(field, Order.conductor(d, field))) {
      throw new CheckFailedException(
          -d, "h = " + h + " does not come out again from h = " + ofField + " of its field");
    }
    return h;
  }

  /**
   * Returns f·Π (1 − χ(p)/p) over the primes of a conductor, with χ by Euler's criterion and not by
   * reciprocity.
   */
  private static long ratioByEuler(Discriminant field, long conductor) {
    long ratio = conductor;
    for (long p : Primes.dividing(conductor)) {
      long power =
          BigInteger.valueOf(field.d())
              .modPow(BigInteger.valueOf(p / 2), BigInteger.valueOf(p))
              .longValue();
      ratio = ratio / p * (p - (p == 2 ? Rows.chi2(field.n()) : (power + 1) % p - 1));
    }
    return ratio;
  }

  /** Returns the class group for any negative discriminant. */
  public static long[] groupOfOrder(long d) {
    Discriminant field = Order.field(d);
    return field.d() == d ? group(field) : groupOfOrder(d, classNumberOfOrder(d));
  }

  /** Returns the class group for any negative discriminant, given a computed h. */
  public static long[] groupOfOrder(long d, long h) {
    return Contradictions.asFailedCheck(-d, () -> ClassGroup.invariantsOfOrder(d, h));
  }

  /** Returns the coefficients a, b and c of the checked generators of a computed class group. */
  public static List<List<Long>> generators(long d, long[] group) {
    return Contradictions.asFailedCheck(-d, () -> ClassGroup.generatorsOfOrder(d)).stream()
        .map(form -> List.of(form.a(), form.b(), form.c()))
        .toList();
  }

  /**
   * Tells whether the sums in a base follow from class numbers. The others need the series, which
   * takes √N steps.
   */
  public static boolean hasQuickSums(int base) {
    return 12 % base == 0;
  }

  /** Returns h and every E_k(B). */
  public static Sums sums(Discriminant d, int base, Monitor monitor) {
    if (!hasQuickSums(base) || d.n() <= 4) {
      return Series.sums(d, base, monitor);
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
}
