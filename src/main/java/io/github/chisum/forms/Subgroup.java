package io.github.chisum.forms;

import io.github.chisum.Internal;
import io.github.chisum.arithmetic.AbelianGroup;
import io.github.chisum.arithmetic.BadInputException;
import io.github.chisum.arithmetic.Integers;
import io.github.chisum.arithmetic.Primes;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A growing p-group of forms, held as a direct product of cyclic groups. Elements are independent
 * just when their powers of order p are, so only the {@link Span} of those is ever searched.
 */
@Internal
public final class Subgroup<F> {
  /** An element of order p or more, and its power of order p. */
  private record Cyclic<F>(F generator, long order, F bottom) {}

  private final FormGroup<F> group;
  private final long p;
  private final long most;
  private final List<Cyclic<F>> basis = new ArrayList<>();
  private boolean passed;

  /** The span of the generators' powers of order p. It is made when it is first needed. */
  private @Nullable Span<F> span;

  /** Starts the trivial p-group, whose order may grow to the given one at most. */
  Subgroup(FormGroup<F> group, long p, long most) {
    this.group = group;
    this.p = p;
    this.most = most;
  }

  /**
   * Raises at most mostForms prime forms into the p-part of a group of order h, and stops when they
   * generate all of it.
   */
  private static <F> Subgroup<F> grow(FormGroup<F> group, int mostForms, long h, long p) {
    PrimeForms<F> forms = new PrimeForms<>(group);
    Subgroup<F> part = new Subgroup<>(group, p, Integers.part(h, p));
    for (int i = 0; i < mostForms && !part.isFull() && !forms.generateAll(); i++) {
      part.add(group.power(forms.next(), h / part.most));
    }
    return part;
  }

  /**
   * Tells whether a few prime forms prove that the power of p in m divides the class number of the
   * field of −n.
   */
  public static boolean provesPart(long n, long m, long p) {
    Subgroup<Form> part = grow(new SmallForms(n, 1), 24, m, p);
    return part.order() == part.most;
  }

  /** Returns the invariants of the p-part of a group whose order is h, or refuses that h. */
  static long[] sylow(FormGroup<?> group, long h, long p) {
    Subgroup<?> part = grow(group, Integer.MAX_VALUE, h, p);
    if (part.order() != part.most) {
      throw new BadInputException(
          "h(-"
              + group.n()
              + ") is not "
              + h
              + ": the group's "
              + p
              + "-part "
              + (part.order() < part.most ? "cannot reach" : "passes")
              + " the order "
              + part.most
              + ".");
    }
    return part.invariants();
  }

  /** Returns the invariants of a whole group whose order is h, or refuses that h. */
  static long[] wholeGroup(FormGroup<?> group, long h) {
    return AbelianGroup.invariants(
        Arrays.stream(Primes.dividing(h))
            .flatMap(p -> Arrays.stream(sylow(group, h, p)))
            .toArray());
  }

  /**
   * Returns the order of the subgroup. If that has passed its limit, it returns some number above
   * the limit.
   */
  long order() {
    long order = passed ? most + 1 : 1;
    for (Cyclic<F> factor : basis) {
      order = Math.multiplyExact(order, factor.order);
    }
    return order;
  }

  /**
   * Returns the orders of the generators, largest first. Each was found by a single chain of
   * compositions, which is followed again here, so that one wrong composition cannot change the
   * group.
   */
  long[] invariants() {
    for (Cyclic<F> factor : basis) {
      if (!group.holds(factor.generator)
          || !group.power(factor.generator, factor.order / p).equals(factor.bottom)) {
        throw group.contradiction("a form does not have the order that was found for it");
      }
    }
    return basis.stream()
        .mapToLong(factor -> -factor.order)
        .sorted()
        .map(order -> -order)
        .toArray();
  }

  /** Tells whether its order has reached its limit. */
  boolean isFull() {
    return order() >= most;
  }

  /** Returns generators that have the orders of {@link #invariants}, in the same sequence. */
  List<F> generators() {
    return basis.stream()
        .sorted(Comparator.comparingLong(factor -> -factor.order))
        .map(Cyclic::generator)
        .toList();
  }

  /** Returns a basis of the elements of order p. */
  List<F> bottoms() {
    return basis.stream().map(Cyclic::bottom).toList();
  }

  /**
   * Adds an element of p-power order. Each round lowers the order of x: it either trades x for a
   * generator of lesser order, or divides x by generators that have the same power of order p.
   */
  void add(F element) {
    F x = element;
    for (int round = 0; !group.isIdentity(x); round++) {
      if (round == Long.SIZE) {
        throw group.contradiction("the order of a form does not fall as it must");
      }
      Cyclic<F> added = cyclic(x);
      long[] exponents = passed || basis.isEmpty() ? null : span().exponents(added.bottom);
      if (exponents == null) {
        basis.add(added);
        span = null;
        return;
      }
      int least = -1;
      for (int i = 0; i < exponents.length; i++) {
        if (exponents[i] > 0 && (least < 0 || basis.get(i).order < basis.get(least).order)) {
          least = i;
        }
      }
      if (basis.get(least).order < added.order) {
        x = basis.set(least, added).generator;
        span = null;
      } else {
        for (int i = 0; i < exponents.length; i++) {
          if (exponents[i] > 0) {
            Cyclic<F> factor = basis.get(i);
            x =
                group.times(
                    x, group.power(factor.generator, -exponents[i] * (factor.order / added.order)));
          }
        }
      }
    }
  }

  private Span<F> span() {
    if (span == null) {
      span = new Span<>(group, p, bottoms());
    }
    return span;
  }

  private Cyclic<F> cyclic(F x) {
    F bottom = x;
    long order = p;
    for (F next = group.power(x, p);
        !group.isIdentity(next);
        next = group.power(next, p), order *= p) {
      if (order > most / p) {
        passed = true;
        return new Cyclic<>(x, 1, x);
      }
      bottom = next;
    }
    return new Cyclic<>(x, order, bottom);
  }
}
