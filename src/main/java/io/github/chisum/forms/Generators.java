package io.github.chisum.forms;

import io.github.chisum.Internal;
import io.github.chisum.arithmetic.Integers;
import io.github.chisum.arithmetic.Order;
import io.github.chisum.arithmetic.Primes;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Finds one generator for each cyclic factor of a known class group, and proves them right. */
@Internal
public final class Generators {
  private Generators() {}

  /**
   * Returns forms of exactly the given orders that generate the class group of a discriminant. Each
   * p-part is grown from the prime forms in a fixed sequence, so the result depends on D alone.
   *
   * @throws IllegalStateException if the forms do not pass their check
   */
  public static List<Form> of(long discriminant, long[] invariants) {
    long n = -discriminant;
    long conductor = Order.conductor(discriminant, Order.field(discriminant));
    long h = ClassGroup.order(invariants);
    List<Form> generators =
        new ArrayList<>(Collections.nCopies(invariants.length, Form.identity(n)));
    long[] primes = Primes.dividing(h);
    PrimeForms forms = new PrimeForms(n, conductor);
    List<Subgroup> parts =
        Arrays.stream(primes).mapToObj(p -> new Subgroup(n, p, Integers.part(h, p))).toList();
    while (!parts.stream().allMatch(Subgroup::isFull) && !forms.generateAll()) {
      Form form = forms.next();
      for (int i = 0; i < primes.length; i++) {
        if (!parts.get(i).isFull()) {
          parts.get(i).add(form.power(h / Integers.part(h, primes[i])));
        }
      }
    }
    for (Subgroup part : parts) {
      List<Form> own = part.generators();
      for (int i = 0; i < Math.min(own.size(), invariants.length); i++) {
        generators.set(i, generators.get(i).times(own.get(i)));
      }
    }
    check(discriminant, invariants, generators);
    return List.copyOf(generators);
  }

  /**
   * Forms are independent just when, for each prime p, their powers of order p are. Independent
   * forms generate as many classes as the product of their orders, which is h.
   */
  static void check(long discriminant, long[] orders, List<Form> generators) {
    require(
        generators.stream().allMatch(form -> form.discriminant() == discriminant),
        "a generator has another discriminant");
    for (long p : Primes.dividing(ClassGroup.order(orders))) {
      Set<Form> span = new HashSet<>(List.of(Form.identity(-discriminant)));
      int rank = ClassGroup.rank(orders, p);
      for (int i = 0; i < rank; i++) {
        Form power = generators.get(i).power(orders[i] / p);
        require(
            !power.isIdentity() && power.power(p).isIdentity(),
            "a generator does not have the order " + orders[i]);
        require(!span.contains(power), "the generators are not independent");
        if (i + 1 < rank) {
          span.addAll(multiples(List.copyOf(span), power, p));
        }
      }
    }
  }

  /** Returns every product of one of some forms with a power of a generator of the given order. */
  static List<Form> multiples(List<Form> forms, Form generator, long order) {
    int size = Math.toIntExact(forms.size() * order);
    List<Form> products = new ArrayList<>(size);
    products.addAll(forms);
    while (products.size() < size) {
      products.add(products.get(products.size() - forms.size()).times(generator));
    }
    return products;
  }

  private static void require(boolean holds, String finding) {
    if (!holds) {
      throw new IllegalStateException(finding + ".");
    }
  }
}
