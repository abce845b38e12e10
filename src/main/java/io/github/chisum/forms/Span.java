package io.github.chisum.forms;

import io.github.chisum.arithmetic.Integers;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The p^r products of r independent forms of the prime order p. It finds the exponents of a product
 * by baby steps and giant steps, in about p^(r/2) compositions.
 */
final class Span<F> {
  /** A span of up to this many forms is tabulated whole, which spares the giant steps. */
  private static final int WHOLE = 64;

  private final FormGroup<F> group;
  private final long p;
  private final List<F> basis;

  // The baby steps take every power of the forms before this index, and this many of the form at
  // it.
  private final int shared;
  private final long powers;
  private final int size;
  private final FormTable babies;

  /** Takes at least one form. */
  Span(FormGroup<F> group, long p, List<F> basis) {
    this.group = group;
    this.p = p;
    this.basis = basis;
    double wanted =
        Math.min(FormTable.MOST, Math.max(WHOLE, Math.pow((double) p, basis.size() / 2.0)));
    int index = 0;
    long count = 1;
    for (; index < basis.size() - 1 && (double) count * (double) p <= wanted; index++) {
      count *= p;
    }
    shared = index;
    powers = Math.min(p, (long) wanted / count);
    size = (int) (count * powers);
    babies = new FormTable(size);
    walk(
        group.identity(),
        basis.subList(0, shared + 1),
        powers,
        (form, place) -> {
          babies.put(group.a(form), group.b(form), (int) place);
          return false;
        });
  }

  /**
   * Returns the exponents, from 0 to p − 1, for which a form is a product of the basis, or null if
   * it is none.
   */
  long @Nullable [] exponents(F form) {
    List<F> steps = new ArrayList<>();
    basis.subList(shared + 1, basis.size()).forEach(one -> steps.add(group.inverse(one)));
    long strides = Integers.ceilDiv(p, powers);
    steps.add(strides == 1 ? group.identity() : group.power(basis.get(shared), -powers));
    long[] exponents = new long[basis.size()];
    boolean found =
        walk(
            form,
            steps,
            strides,
            (rest, place) -> {
              long baby = babies.get(group.a(rest), group.b(rest));
              if (baby == FormTable.ABSENT) {
                return false;
              }
              long giant = place;
              for (int i = 0; i < exponents.length; i++) {
                if (i < shared) {
                  exponents[i] = baby % p;
                  baby /= p;
                } else if (i > shared) {
                  exponents[i] = giant % p;
                  giant /= p;
                }
              }
              exponents[shared] = (baby + giant * powers) % p;
              return true;
            });
    return found ? exponents : null;
  }

  private interface Visitor<F> {
    /** Takes a form and its place in the walk, and tells whether to stop. */
    boolean visit(F form, long place);
  }

  /**
   * Visits a form times each product of some steps, until the visitor stops. The digits of a place
   * in base p are the exponents. The last step has the given number of powers, and the others have
   * the order p. All is one chain of compositions, so its end shows whether any of them was wrong.
   */
  private boolean walk(F start, List<F> steps, long lastPowers, Visitor<F> visitor) {
    int last = steps.size() - 1;
    long count = lastPowers;
    for (int i = 0; i < last; i++) {
      count = Math.multiplyExact(count, p);
    }
    F form = start;
    for (long place = 0; place < count; place++) {
      if (visitor.visit(form, place)) {
        return true;
      } else if (count == 1 && group.isIdentity(steps.get(0))) {
        return false;
      }
      form = group.times(form, steps.get(0));
      long digits = place + 1;
      for (int i = 1; i <= last && digits % p == 0; i++, digits /= p) {
        form = group.times(form, steps.get(i));
      }
    }
    if (!form.equals(
        lastPowers == p ? start : group.times(start, group.power(steps.get(last), lastPowers)))) {
      throw group.contradiction("a form of order " + p + " has a power " + p + " that is not 1");
    }
    return false;
  }
}
