package io.github.chisum.forms;

import io.github.chisum.Internal;
import io.github.chisum.arithmetic.Integers;
import java.util.ArrayList;
import java.util.List;

/**
 * A growing p-group of forms, held as a direct product of cyclic groups. Elements are independent
 * just when their powers of order p are, so only those are ever tabulated: p^rank forms.
 */
@Internal
public final class Subgroup {
  /** An element of order p or more, and its power of order p. */
  private record Cyclic(Form generator, long order, Form bottom) {}

  private final long p;
  private final long most;
  private final List<Cyclic> basis = new ArrayList<>();
  private boolean passed;

  // The products of the first bottoms, in the order of their exponents read in base p.
  private final List<Form> products = new ArrayList<>();
  private int tabulated;

  Subgroup(long p, long most) {
    this.p = p;
    this.most = most;
  }

  /**
   * Raises at most so many prime forms into the p-part of a group of order h, and stops when they
   * generate all of it.
   */
  static Subgroup grow(PrimeForms forms, int mostForms, long h, long p) {
    Subgroup part = new Subgroup(p, Integers.part(h, p));
    for (int i = 0; i < mostForms && part.order() < part.most && !forms.generateAll(); i++) {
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

  /** Returns the order, or some number above the most if it is greater. */
  long order() {
    long order = passed ? most + 1 : 1;
    for (Cyclic factor : basis) {
      order = Math.multiplyExact(order, factor.order);
    }
    return order;
  }

  long[] invariants() {
    return basis.stream()
        .mapToLong(factor -> -factor.order)
        .sorted()
        .map(order -> -order)
        .toArray();
  }

  /** Each round lowers the order of x, after trading it for a lesser generator if need be. */
  void add(Form element) {
    if (products.isEmpty()) {
      products.add(element.power(0));
    }
    Form x = element;
    while (!x.isIdentity()) {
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
    }
    return products.indexOf(bottom);
  }
}
