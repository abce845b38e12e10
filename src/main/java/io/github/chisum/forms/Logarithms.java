package io.github.chisum.forms;

import io.github.chisum.Internal;
import io.github.chisum.Progress;
import io.github.chisum.arithmetic.BadInputException;
import io.github.chisum.arithmetic.Integers;
import io.github.chisum.arithmetic.Primes;
import io.github.chisum.forms.LargeForms.Reduced;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * The exponents of a class on the generators of its group, by the method of Pohlig and Hellman: in
 * each p-part, one power of p at a time. It keeps its baby steps for the next class.
 */
@Internal
public final class Logarithms {
  /** Past this size of a span, its table is too small for the giant steps to end soon. */
  private static final double MOST_IN_A_SPAN = 0x1p44;

  private final LargeForms group;
  private final long[] orders;
  private final List<Reduced> generators;
  private final Map<Long, Span<Reduced>> spans = new HashMap<>();

  public Logarithms(ProvedOrder order) {
    group = new LargeForms(order.discriminant().negate());
    orders = order.invariants();
    requireWithinReach(orders);
    generators = order.generators().stream().map(BigForm::inWords).toList();
  }

  /** Refuses a group with several factors at a large prime, where neither method ends soon. */
  public static void requireWithinReach(long[] orders) {
    for (long p : Primes.dividing(ClassGroup.order(orders))) {
      int rank = ClassGroup.rank(orders, p);
      if (rank > 1 && Math.pow((double) p, rank) > 64 * MOST_IN_A_SPAN) {
        throw new BadInputException(
            "Logarithms are out of reach in this group, which has "
                + rank
                + " factors that "
                + p
                + " divides.");
      }
    }
  }

  public BigInteger discriminant() {
    return group.n().negate();
  }

  /** Returns the exponents, once their product has given the class back. */
  public synchronized long[] of(BigForm form, Progress progress) {
    long[] exponents = new long[orders.length];
    for (long p : Primes.dividing(ClassGroup.order(orders))) {
      addPart(exponents, p, form.inWords(), progress);
    }
    if (!product(generators, exponents).equals(form.inWords())) {
      throw group.contradiction("the logarithm of " + form + " does not give it back");
    }
    return exponents;
  }

  /** Makes the exponents right mod the powers of p, and leaves them as they are mod the rest. */
  private void addPart(long[] exponents, long p, Reduced form, Progress progress) {
    int rank = ClassGroup.rank(orders, p);
    long rest = orders[0] / Integers.part(orders[0], p);
    List<Reduced> basis = new ArrayList<>();
    List<Reduced> ofOrderP = new ArrayList<>();
    long[] parts = new long[rank];
    for (int i = 0; i < rank; i++) {
      parts[i] = Integers.part(orders[i], p);
      basis.add(group.power(generators.get(i), rest));
      ofOrderP.add(group.power(basis.get(i), parts[i] / p));
    }
    Reduced target = group.power(form, rest);
    long[] found = new long[rank];
    for (long power = parts[0] / p; power > 0; power /= p) {
      // With the digits so far taken out, what is left has an order of at most p times this power.
      Reduced left = group.times(target, group.inverse(product(basis, found)));
      long[] digits = digits(p, ofOrderP, group.power(left, power), progress);
      for (int i = 0; i < rank; i++) {
        found[i] += digits[i] * (parts[i] / p / power);
      }
    }
    for (int i = 0; i < rank; i++) {
      long other = orders[i] / parts[i];
      exponents[i] = (exponents[i] + other * quotient(found[i], other, parts[i])) % orders[i];
    }
  }

  private long[] digits(long p, List<Reduced> basis, Reduced form, Progress progress) {
    progress.poll();
    if (basis.size() == 1 && p > MOST_IN_A_SPAN) {
      return new long[] {byRho(p, basis.get(0), form, progress)};
    }
    long[] digits = spans.computeIfAbsent(p, absent -> new Span<>(group, p, basis)).exponents(form);
    if (digits == null) {
      throw group.contradiction("a class is no product of the generators");
    }
    return digits;
  }

  /**
   * Pollard's rho, which needs no table. It walks through the products base^u·form^v until one
   * comes again, which gives a linear equation mod p.
   */
  long byRho(long p, Reduced base, Reduced form, Progress progress) {
    SplittableRandom random = new SplittableRandom(p);
    while (true) {
      long[] us = random.longs(32, 0, p).toArray();
      long[] vs = random.longs(32, 0, p).toArray();
      List<Reduced> steps =
          IntStream.range(0, 32)
              .mapToObj(j -> product(List.of(base, form), new long[] {us[j], vs[j]}))
              .toList();
      Reduced at = base;
      Reduced kept = base;
      long u = 0;
      long v = 0;
      long count = 0;
      do {
        if (Long.bitCount(++count) == 1) {
          kept = at;
          u = 0;
          v = 0;
        }
        if (count % 4096 == 0) {
          progress.poll();
        }
        int j = (int) (((at.a() + at.b() * 3) * 0x9E3779B97F4A7C15L) >>> 59);
        at = group.times(at, steps.get(j));
        u = (u + us[j]) % p;
        v = (v + vs[j]) % p;
      } while (!at.equals(kept));
      if (v != 0) {
        return quotient(-u, v, p);
      }
    }
  }

  private static long quotient(long a, long b, long modulus) {
    BigInteger m = BigInteger.valueOf(modulus);
    return BigInteger.valueOf(b).modInverse(m).multiply(BigInteger.valueOf(a)).mod(m).longValue();
  }

  private Reduced product(List<Reduced> forms, long[] exponents) {
    Reduced product = group.identity();
    for (int i = 0; i < exponents.length; i++) {
      product = group.times(product, group.power(forms.get(i), exponents[i]));
    }
    return product;
  }
}
