package io.github.chisum.forms;

import io.github.chisum.Progress;
import io.github.chisum.arithmetic.AbelianGroup;
import io.github.chisum.arithmetic.Discriminant;
import io.github.chisum.arithmetic.Integers;
import io.github.chisum.arithmetic.Primes;
import io.github.chisum.forms.bounds.Bounds;
import java.util.Arrays;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;

/**
 * Shanks's baby steps and giant steps, with a proof that they have found the whole class group.
 *
 * <p>Prime forms generate a growing subgroup. By Lagrange's theorem its order divides h, so once it
 * is more than half of an upper bound on h, it is h. The Euler product only tells the search where
 * to start, and no result depends on it.
 */
final class SubgroupSearch<F> {
  /** After this many steps, a search asks whether to stop and tests its chain of compositions. */
  private static final int PAUSE = 1 << 12;

  /**
   * A search fails after this many prime forms in a row that add nothing, since with a wrong bound
   * it would go on for hours. Under the Riemann hypothesis, far fewer generate the group.
   */
  private static final int MOST_IDLE = 20_000;

  private final FormGroup<F> group;
  private final Bounds bounds;
  private final Progress progress;
  private final NavigableMap<Long, Subgroup<F>> parts = new TreeMap<>();

  SubgroupSearch(FormGroup<F> group, Bounds bounds, Progress progress) {
    this.group = group;
    this.bounds = bounds;
    this.progress = progress;
  }

  /** Prepares the search for a field down to −10^18. */
  static SubgroupSearch<Form> of(Discriminant d, Bounds bounds) {
    return new SubgroupSearch<>(new SmallForms(d.n(), 1), bounds, Progress.NONE);
  }

  /**
   * Returns the invariants of the class group.
   *
   * @throws IllegalStateException if the forms contradict the bound, which only a faulty machine
   *     can cause
   */
  long[] findWholeGroup() {
    PrimeForms<F> forms = new PrimeForms<>(group);
    int idle = 0;
    while (order() <= bounds.bound() / 2) {
      // A proper subgroup has at most half of h, so one near the estimate is likely the whole
      // group.
      if (((double) order() > 0.7 * bounds.estimate() || idle > 20 || forms.generateAll())
          && bounds.tighten()) {
        continue;
      } else if (forms.generateAll() || idle > MOST_IDLE) {
        throw group.contradiction(
            "the prime forms give only "
                + order()
                + " classes, where there are over "
                + bounds.bound() / 2);
      }
      long before = order();
      add(forms.next());
      idle = order() == before ? idle + 1 : 0;
      progress.poll();
    }
    if (order() > bounds.bound()) {
      throw aboveBound();
    }
    return AbelianGroup.invariants(
        parts.values().stream().flatMapToLong(part -> Arrays.stream(part.invariants())).toArray());
  }

  /** Returns a basis of the classes that are their own inverses, once the group is found. */
  List<F> ambiguousForms() {
    Subgroup<F> part = parts.get(2L);
    return part == null ? List.of() : part.bottoms();
  }

  private IllegalStateException aboveBound() {
    return group.contradiction(
        "the forms give more classes than the bound " + bounds.bound() + " allows");
  }

  private long order() {
    long order = 1;
    for (Subgroup<F> part : parts.values()) {
      order = Math.multiplyExact(order, part.order());
    }
    return order;
  }

  /**
   * Adds a form's p-parts, but for those primes by which the subgroup cannot grow without passing
   * the bound.
   */
  private void add(F form) {
    long known = order();
    long multiple = Math.multiplyExact(known, multipleOfOrder(group.power(form, known), known));
    for (long p : Primes.dividing(multiple)) {
      if (p <= bounds.bound() / order()) {
        parts
            .computeIfAbsent(p, prime -> new Subgroup<>(group, prime, 1L << 62))
            .add(group.power(form, multiple / Integers.part(multiple, p)));
      }
    }
  }

  /**
   * Returns a k above 0 with g^k = 1, for a g that is a power with this exponent, which divides h.
   * One such k is h over the exponent.
   */
  private long multipleOfOrder(F g, long exponent) {
    int steps =
        (int) Math.min(FormTable.MOST - 1, 1 + Math.sqrt(bounds.spread() / (double) exponent));
    // An inverse only has the other sign of b, so each baby step serves for both.
    FormTable babies = new FormTable(steps + 1);
    F baby = group.identity();
    babies.put(1, group.b(baby), 0);
    for (int j = 1; j <= steps; j++) {
      baby = group.times(baby, g);
      if (group.isIdentity(baby)) {
        return j;
      }
      babies.put(group.a(baby), Math.abs(group.b(baby)), group.b(baby) < 0 ? -j : j);
      if (j % PAUSE == 0 || (j == steps && j > PAUSE / 8)) {
        pause(baby, g, j);
      }
    }
    F giant = group.times(baby, baby);
    F back = group.inverse(giant);
    long centre = Math.round(bounds.estimate() / (double) exponent);
    F up = group.power(g, centre);
    F down = up;
    long farthest = Math.max(centre, bounds.bound() / exponent);
    for (long count = 1, distance = 0;
        distance - steps <= farthest;
        count++, distance += 2L * steps) {
      long k =
          Math.max(match(babies, up, centre + distance), match(babies, down, centre - distance));
      if (k > 0) {
        return k;
      } else if (count % PAUSE == 0) {
        pause(up, g, centre + distance);
        pause(down, g, centre - distance);
      }
      up = group.times(up, giant);
      down = group.times(down, back);
    }
    throw aboveBound();
  }

  /**
   * Returns the multiple of the order that a power gives if it is among the baby steps, and
   * otherwise 0.
   */
  private long match(FormTable babies, F power, long exponent) {
    int j = babies.get(group.a(power), Math.abs(group.b(power)));
    return j == FormTable.ABSENT ? 0 : Math.abs(exponent - (group.b(power) < 0 ? -j : j));
  }

  /** After a wrong composition, a long search would go on in vain for days. */
  private void pause(F reached, F g, long exponent) {
    progress.poll();
    if (!reached.equals(group.power(g, exponent))) {
      throw group.contradiction("the steps of the search have left the powers of their form");
    }
  }
}
