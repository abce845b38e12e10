package io.github.chisum.forms;

import io.github.chisum.Internal;
import io.github.chisum.arithmetic.BadInputException;
import io.github.chisum.arithmetic.Integers;
import io.github.chisum.arithmetic.Primes;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;

/** Finds one generator for each cyclic factor of a known class group, and proves them right. */
@Internal
public final class Generators {
  /** A form takes up to 48 bytes. The rest is for its list, for sorting, and for the collector. */
  private static final long BYTES_IN_A_LIST = 96;

  private Generators() {}

  /**
   * Returns forms of exactly the given orders that generate a class group. Each p-part is grown
   * from the prime forms in a fixed sequence, so the result depends on D alone.
   *
   * @throws IllegalStateException if the forms do not pass their check
   */
  static <F> List<F> of(FormGroup<F> group, long[] invariants) {
    long h = ClassGroup.order(invariants);
    List<F> generators = new ArrayList<>(Collections.nCopies(invariants.length, group.identity()));
    long[] primes = Primes.dividing(h);
    PrimeForms<F> forms = new PrimeForms<>(group);
    List<Subgroup<F>> parts =
        Arrays.stream(primes).mapToObj(p -> new Subgroup<>(group, p, Integers.part(h, p))).toList();
    while (!parts.stream().allMatch(Subgroup::isFull) && !forms.generateAll()) {
      F form = forms.next();
      for (int i = 0; i < primes.length; i++) {
        if (!parts.get(i).isFull()) {
          parts.get(i).add(group.power(form, h / Integers.part(h, primes[i])));
        }
      }
    }
    for (Subgroup<F> part : parts) {
      List<F> own = part.generators();
      for (int i = 0; i < Math.min(own.size(), invariants.length); i++) {
        generators.set(i, group.times(generators.get(i), own.get(i)));
      }
    }
    check(group, invariants, generators);
    return List.copyOf(generators);
  }

  /**
   * Forms are independent just when, for each prime p, their powers of order p are. Independent
   * forms generate as many classes as the product of their orders, which is h.
   */
  static <F> void check(FormGroup<F> group, long[] orders, List<F> generators) {
    if (!generators.stream().allMatch(group::holds)) {
      throw group.contradiction("a generator has another discriminant");
    }
    for (long p : Primes.dividing(ClassGroup.order(orders))) {
      List<F> earlier = new ArrayList<>();
      for (int i = 0; i < orders.length && orders[i] % p == 0; i++) {
        F power = group.power(generators.get(i), orders[i] / p);
        if (group.isIdentity(power) || !group.isIdentity(group.power(power, p))) {
          throw group.contradiction("a generator does not have the order " + orders[i]);
        } else if (i > 0 && new Span<>(group, p, earlier).exponents(power) != null) {
          throw group.contradiction("the generators are not independent");
        }
        earlier.add(power);
      }
    }
  }

  /** Refuses a discriminant whose h forms cannot fit in Java's heap. */
  public static void requireRoomForAll(Number discriminant, long h) {
    if (h > Math.min(Integer.MAX_VALUE - 8, Runtime.getRuntime().maxMemory() / BYTES_IN_A_LIST)) {
      throw new BadInputException(
          "The "
              + h
              + " forms of "
              + discriminant
              + " do not fit in Java's heap; ClassGroup.generators describes them all.");
    }
  }

  /** Returns every class of a discriminant with the given group, by ascending a and then b. */
  public static List<Form> allForms(long discriminant, long[] invariants) {
    requireRoomForAll(discriminant, ClassGroup.order(invariants));
    SmallForms group = SmallForms.ofOrder(discriminant);
    List<Form> generators = of(group, invariants);
    List<Form> forms = new ArrayList<>(List.of(group.identity()));
    for (int i = invariants.length - 1; i >= 0; i--) {
      forms = multiples(forms, generators.get(i), invariants[i]);
    }
    forms.sort(Comparator.comparingLong(Form::a).thenComparingLong(Form::b));
    return forms;
  }

  /** Returns every product of one of some forms with a power of a generator of the given order. */
  static List<Form> multiples(List<Form> forms, Form generator, long order) {
    int size = Math.toIntExact(forms.size() * order);
    List<Form> products = new ArrayList<>(size);
    products.addAll(forms);
    while (products.size() < size) {
      products.add(products.get(products.size() - forms.size()).times(generator));
    }
    // The last products must lead back to the first, and do not if any on the way is wrong.
    for (int i = 0; i < forms.size(); i++) {
      if (!products.get(size - forms.size() + i).times(generator).equals(forms.get(i))) {
        throw new IllegalStateException("the powers of a generator do not close.");
      }
    }
    return products;
  }
}
