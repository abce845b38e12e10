package io.github.chisum.forms;

import io.github.chisum.Internal;
import io.github.chisum.arithmetic.AbelianGroup;
import io.github.chisum.arithmetic.Discriminant;
import io.github.chisum.arithmetic.Integers;
import io.github.chisum.arithmetic.Kronecker;
import io.github.chisum.arithmetic.Primes;
import io.github.chisum.arithmetic.ResidueTable;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/**
 * Shanks's baby steps and giant steps, with a proof that they have found the whole class group.
 *
 * <p>Prime forms generate a growing subgroup. By Lagrange's theorem its order divides h, so once it
 * is more than half of an upper bound on h, it is h. The Euler product only tells the search where
 * to start, and no result depends on it.
 */
@Internal
public final class SubgroupSearch {
  /**
   * The number of bounds from small primes. Each takes four times the primes and twice the bins of
   * the one before, and after them comes the exact sum.
   */
  public static final int LAST_RESORT = 3;

  /** Looking up symbols pays while the tables fit in the processor's caches. */
  private static final int TABULATED = 1 << 15;

  private final long n;
  private final NavigableMap<Long, Subgroup> parts = new TreeMap<>();
  private int level;
  private long bound;
  private double estimate;
  private double spread;

  public SubgroupSearch(Discriminant d) {
    this(d, 0);
  }

  /** Starts with a later bound than the first, up to {@link #LAST_RESORT}. */
  public SubgroupSearch(Discriminant d, int firstLevel) {
    n = d.n();
    level = Math.min(firstLevel, LAST_RESORT - 1);
    takeBound();
    if (firstLevel == LAST_RESORT) {
      tightenBound();
    }
  }

  /** Returns which bound was the last that it took. */
  public int level() {
    return level;
  }

  /** Returns the upper bound on h that it took last. */
  public long bound() {
    return bound;
  }

  /**
   * Returns the invariants of the class group.
   *
   * @throws IllegalStateException if the forms contradict the bound, which only a faulty machine
   *     can cause
   */
  public long[] findWholeGroup() {
    PrimeForms forms = new PrimeForms(n, 1);
    int idle = 0;
    while (2 * order() <= bound) {
      // A proper subgroup has at most half of h, so one near the estimate is likely the whole
      // group.
      if (level < LAST_RESORT
          && ((double) order() > 0.7 * estimate || idle > 20 || forms.generateAll())) {
        tightenBound();
      } else if (forms.generateAll()) {
        throw new IllegalStateException(
            "D = -"
                + n
                + ": all the prime forms give only "
                + order()
                + " classes, where there are over "
                + bound / 2
                + ".");
      } else {
        long before = order();
        add(forms.next());
        idle = order() == before ? idle + 1 : 0;
      }
    }
    if (order() > bound) {
      throw aboveBound();
    }
    return AbelianGroup.invariants(
        parts.values().stream().flatMapToLong(part -> Arrays.stream(part.invariants())).toArray());
  }

  private IllegalStateException aboveBound() {
    return new IllegalStateException(
        "D = -" + n + ": the forms give more classes than the bound " + bound + " allows.");
  }

  private long order() {
    long order = 1;
    for (Subgroup part : parts.values()) {
      order = Math.multiplyExact(order, part.order());
    }
    return order;
  }

  private void tightenBound() {
    if (++level < LAST_RESORT) {
      takeBound();
    } else {
      bound = ClassNumberBound.exactSum(n);
    }
  }

  /**
   * Takes χ at the primes up to about 4·N^(1/4) for the first bound, and with it the Euler product.
   */
  private void takeBound() {
    int limit = Integer.highestOneBit((int) (6 * Math.pow((double) n, 0.25)) + 64) << (2 * level);
    PrimeBins bins = PrimeBins.of(limit, 12 << level);
    byte[] chi = new byte[bins.size()];
    double product = 1;
    for (int i = 0; i < chi.length; i++) {
      int p = bins.prime(i);
      chi[i] =
          (byte) (i > 0 && p < TABULATED ? ResidueTable.of(i).chi(n) : Kronecker.symbol(-n, p));
      product *= 1 - (double) chi[i] / p;
    }
    bound = ClassNumberBound.fromSmallPrimes(n, bins, chi);
    estimate = Math.sqrt((double) n) / Math.PI / product;
    spread = estimate / Math.sqrt(limit * Math.log(limit));
  }

  /**
   * Adds a form's p-parts, but for those primes by which the subgroup cannot grow without passing
   * the bound.
   */
  private void add(Form form) {
    long known = order();
    long multiple = known * multipleOfOrder(form.power(known), known);
    for (long p : Primes.dividing(multiple)) {
      if (p <= bound / order()) {
        parts
            .computeIfAbsent(p, prime -> new Subgroup(n, prime, 1L << 40))
            .add(form.power(multiple / Integers.part(multiple, p)));
      }
    }
  }

  /**
   * Returns a k above 0 with g^k = 1, for a g that is a power with this exponent, which divides h.
   * One such k is h over the exponent.
   */
  private long multipleOfOrder(Form g, long exponent) {
    int steps = 1 + (int) Math.sqrt(spread / (double) exponent);
    Map<Form, Integer> babies = new HashMap<>();
    Form baby = g.power(0);
    babies.put(baby, 0);
    for (int j = 1; j <= steps; j++) {
      baby = baby.times(g);
      if (baby.isIdentity()) {
        return j;
      }
      // An inverse costs nothing, so the baby steps reach both ways.
      babies.put(baby, j);
      babies.put(baby.inverse(), -j);
    }
    Form giant = baby.times(baby);
    long centre = Math.round(estimate / (double) exponent);
    Form up = g.power(centre);
    Form down = up;
    for (long distance = 0;
        distance <= Math.max(centre, bound / exponent) + steps;
        distance += 2L * steps) {
      for (int sign = 1; sign >= -1; sign -= 2) {
        Integer j = babies.get(sign > 0 ? up : down);
        if (j != null && centre + sign * distance != j) {
          return Math.abs(centre + sign * distance - j);
        }
      }
      up = up.times(giant);
      down = down.times(giant.inverse());
    }
    throw aboveBound();
  }
}
