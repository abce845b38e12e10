package io.github.chisum.forms;

import io.github.chisum.Internal;
import io.github.chisum.arithmetic.Integers;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * A growing p-group of forms, held as a direct product of cyclic groups. Elements are independent
 * just when their powers of order p are, so only those are ever tabulated: p^rank forms.
 */
@Internal
public final class Subgroup {
  /** An element of order p or more, and its power of order p. */
  private record Cyclic(Form generator, long order, Form bottom) {}

  private final long n;
  private final long p;
  private final long most;
  private final List<Cyclic> basis = new ArrayList<>();
  private boolean passed;

  // The products of the first generators' powers of order p, in the order of their exponents read
  // in base p.
  private final List<Form> products = new ArrayList<>();
  private int tabulated;

  /**
   * Starts the trivial p-group of discriminant −n, whose order may grow to the given one at most.
   */
  Subgroup(long n, long p, long most) {
    this.n = n;
    this.p = p;
    this.most = most;
  }

  /**
   * Raises at most mostForms prime forms into the p-part of a group of order h, and stops when they
   * generate all of it.
   */
  static Subgroup grow(PrimeForms forms, int mostForms, long h, long p) {
    Subgroup part = new Subgroup(forms.n, p, Integers.part(h, p));
    for (int i = 0; i < mostForms && !part.isFull() && !forms.generateAll(); i++) {
      part.add(forms.next().power(h / part.most));
    }
    return part;
  }

  /**
   * Tells whether a few prime forms prove that the power of p in m divides the class number of the
   * field of −n.
   */
  public static boolean provesPart(long n, long m, long p) {
    Subgroup part = grow(new PrimeForms(n, 1), 24, m, p);
    return part.order() == part.most;
  }

  /**
   * Returns the order of the subgroup. If that has passed its limit, it returns some number above
   * the limit.
   */
  long order() {
    long order = passed ? most + 1 : 1;
    for (Cyclic factor : basis) {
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
    for (Cyclic factor : basis) {
      if (factor.generator.discriminant() != -n
          || !factor.generator.power(factor.order / p).equals(factor.bottom)) {
        throw contradiction("a form does not have the order that was found for it");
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
  List<Form> generators() {
    return basis.stream()
        .sorted(Comparator.comparingLong(factor -> -factor.order))
        .map(Cyclic::generator)
        .toList();
  }

  private IllegalStateException contradiction(String finding) {
    return new IllegalStateException("D = -" + n + ": " + finding + ".");
  }

  /**
   * Adds an element of p-power order. Each round lowers the order of x: it either trades x for a
   * generator of lesser order, or divides x by generators that have the same power of order p.
   */
  void add(Form element) {
    if (products.isEmpty()) {
      products.add(element.power(0));
    }
    Form x = element;
    for (int round = 0; !x.isIdentity(); round++) {
      if (round == Long.SIZE) {
        throw contradiction("the order of a form does not fall as it must");
      }
      Cyclic added = cyclic(x);
      int index = passed ? -1 : indexOf(added.bottom);
      if (index < 0) {
        basis.add(added);
        return;
      }
      long[] exponents = new long[basis.size()];
      int least = -1;
      for (int i = 0; i < exponents.length; i++, index = (int) (index / p)) {
        exponents[i] = index % p;
        if (exponents[i] > 0 && (least < 0 || basis.get(i).order < basis.get(least).order)) {
          least = i;
        }
      }
      if (basis.get(least).order < added.order) {
        x = basis.set(least, added).generator;
        products.subList(1, products.size()).clear();
        tabulated = 0;
      } else {
        for (int i = 0; i < exponents.length; i++) {
          if (exponents[i] > 0) {
            Cyclic factor = basis.get(i);
            x = x.times(factor.generator.power(-exponents[i] * (factor.order / added.order)));
          }
        }
      }
    }
  }

  private Cyclic cyclic(Form x) {
    Form bottom = x;
    long order = p;
    for (Form next = x.power(p); !next.isIdentity(); next = next.power(p), order *= p) {
      if (order > most / p) {
        passed = true;
        return new Cyclic(x, 1, x);
      }
      bottom = next;
    }
    return new Cyclic(x, order, bottom);
  }

  private int indexOf(Form bottom) {
    for (; tabulated < basis.size(); tabulated++) {
      int size = products.size();
      for (int i = 0; i < size * (p - 1); i++) {
        products.add(products.get(i).times(basis.get(tabulated).bottom));
      }
      // One more factor must lead back to the start, and does not if any product on the way is
      // wrong.
      for (int i = 0; i < size; i++) {
        if (!products
            .get(products.size() - size + i)
            .times(basis.get(tabulated).bottom)
            .equals(products.get(i))) {
          throw contradiction("a form of order " + p + " has a power " + p + " that is not 1");
        }
      }
    }
    return products.indexOf(bottom);
  }
}
