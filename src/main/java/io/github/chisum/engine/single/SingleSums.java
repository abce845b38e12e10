package io.github.chisum.engine.single;

import io.github.chisum.CheckFailedException;
import io.github.chisum.Progress;
import io.github.chisum.arithmetic.BadInputException;
import io.github.chisum.arithmetic.Companion;
import io.github.chisum.arithmetic.Discriminant;
import io.github.chisum.arithmetic.Kronecker;
import io.github.chisum.arithmetic.Large;
import io.github.chisum.arithmetic.Primes;
import io.github.chisum.engine.checks.SumRelations;
import io.github.chisum.engine.rows.SumFormulas;
import io.github.chisum.engine.rows.Sums;
import io.github.chisum.engine.series.Series;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;

/**
 * The checked sums E_k(B) of one field: from class numbers in the bases where those give them, and
 * otherwise by the series.
 */
public final class SingleSums {
  /** A companion has up to 24 times the N of its field, and must stay within 10^36. */
  private static final BigInteger LIMIT = BigInteger.TEN.pow(34);

  private SingleSums() {}

  /** Refuses an N beyond the limit of the sums in a base. */
  public static void requireWithinLimit(BigInteger n, int base) {
    boolean quick = SumFormulas.covers(base);
    if (n.compareTo(quick ? LIMIT : BigInteger.valueOf(Discriminant.LIMIT)) > 0) {
      throw new BadInputException(
          "-"
              + n
              + " is out of reach for sums of χ: there |D| may be at most "
              + (quick ? "10^34." : "10^16, or 10^34 in a base that divides 24 or 10."));
    }
  }

  /** Returns the estimated time on one core. */
  public static double seconds(double n, int base) {
    return SumFormulas.covers(base)
        ? SingleOrder.seconds(n)
            + new SumFormulas(base)
                .companions().stream().mapToDouble(one -> SingleOrder.seconds(one.t() * n)).sum()
        : 4e-8 * Math.sqrt(n * base);
  }

  /** Returns h and every E_k(B) for the field of discriminant d. */
  public static Sums of(BigInteger d, int base, Progress progress) {
    requireWithinLimit(d.negate(), base);
    Large.requirePossibleField(d);
    return SumFormulas.covers(base) && d.doubleValue() < -SumFormulas.EXCEPTIONS
        ? fromClassNumbers(d, new SumFormulas(base), progress)
        : bySeries(new Discriminant(d.longValueExact()), base, progress);
  }

  private static Sums bySeries(Discriminant d, int base, Progress progress) {
    Sums sums = Series.sums(d, base, progress);
    long[] s = new long[base / 2 + 1];
    for (int k = 0; k < base / 2; k++) {
      s[k + 1] = s[k] + sums.e(k);
    }
    new SumRelations(base).check(d.n(), sums.h(), s);
    return sums;
  }

  private static Sums fromClassNumbers(BigInteger d, SumFormulas formulas, Progress progress) {
    Progress part = progress.part(1.0 / (1 + formulas.companions().size()));
    Map<Companion, SingleOrder> orders =
        new EnumMap<>(Map.of(Companion.SELF, SingleOrder.ofField(d, part)));
    for (Companion companion : formulas.companions()) {
      orders.put(companion, SingleOrder.of(d.multiply(BigInteger.valueOf(companion.t())), part));
    }
    // The proofs of the groups say nothing of the symbols in the formulas.
    Sums sums = evaluate(d, formulas, orders);
    if (!Arrays.equals(sums.e(), evaluate(d, formulas, orders).e())) {
      throw new CheckFailedException("D = " + d + ": the sums came out in two ways.");
    }
    return sums;
  }

  private static Sums evaluate(
      BigInteger d, SumFormulas formulas, Map<Companion, SingleOrder> orders) {
    Map<Companion, Long> values = new EnumMap<>(Companion.class);
    orders.forEach((companion, order) -> values.put(companion, order.classNumber()));
    int[] chi = new int[formulas.base() + 1];
    for (long p : Primes.dividing(formulas.base())) {
      chi[(int) p] = Kronecker.symbol(d, p);
    }
    long[] e = new long[formulas.base()];
    for (int k = 0; k < e.length; k++) {
      BigInteger eightfold = BigInteger.ZERO;
      for (Map.Entry<Companion, Long> value : values.entrySet()) {
        int coefficient = formulas.coefficient(value.getKey(), k, p -> chi[p]);
        eightfold =
            eightfold.add(
                BigInteger.valueOf(value.getValue()).multiply(BigInteger.valueOf(coefficient)));
      }
      if ((eightfold.intValue() & 7) != 0) {
        throw new CheckFailedException(
            "D = " + d + ": the class numbers " + values.values() + " give no whole sums.");
      }
      e[k] = eightfold.shiftRight(3).longValueExact();
    }
    return new Sums(Objects.requireNonNull(values.get(Companion.SELF)), e);
  }
}
