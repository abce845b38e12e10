package io.github.chisum.engine.single;

import io.github.chisum.CheckFailedException;
import io.github.chisum.Progress;
import io.github.chisum.arithmetic.BadInputException;
import io.github.chisum.arithmetic.Discriminant;
import io.github.chisum.arithmetic.Integers;
import io.github.chisum.arithmetic.Kronecker;
import io.github.chisum.arithmetic.Large;
import io.github.chisum.arithmetic.Primes;
import io.github.chisum.engine.checks.Contradictions;
import io.github.chisum.engine.checks.GroupLaw;
import io.github.chisum.engine.checks.SizeCheck;
import io.github.chisum.forms.ClassGroup;
import io.github.chisum.forms.Form;
import io.github.chisum.forms.Genera;
import io.github.chisum.forms.Generators;
import io.github.chisum.forms.Logarithms;
import io.github.chisum.forms.PlainForm;
import io.github.chisum.forms.ProvedOrder;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.Set;

/** The checked class number, group and generators of one field or order, down to −10^36. */
public final class SingleOrder {
  /**
   * The time on one core for each N^(1/4), past 10^18. It is fitted to {@code jobs/benchmark
   * large}.
   */
  private static final double SECONDS_A_STEP = 1e-8;

  private final ProvedOrder order;
  private final BigInteger n;

  private SingleOrder(ProvedOrder order) {
    this.order = order;
    n = order.discriminant().negate();
  }

  /** Takes any negative discriminant. */
  public static SingleOrder of(BigInteger d, Progress progress) {
    Large.requireOrder(d);
    return Contradictions.asFailedCheck(
        d.negate(), () -> new SingleOrder(ProvedOrder.of(d, progress)).checked());
  }

  /** Takes the discriminant of a field, and refuses any other. */
  public static SingleOrder ofField(BigInteger d, Progress progress) {
    Large.requirePossibleField(d);
    SingleOrder found = of(d, progress);
    found.order.requireField();
    return found;
  }

  /** Tells whether d is the discriminant of an imaginary quadratic field. */
  public static boolean isFundamental(BigInteger d, Progress progress) {
    if (d.bitLength() < Long.SIZE - 1) {
      return Discriminant.isFundamental(d.longValue());
    } else if (d.signum() > 0 || (d.intValue() & 3) > 1) {
      return false;
    }
    Large.requireOrder(d);
    return Large.evidentFactorOfConductor(d.negate()) == 1
        && of(d, progress).order.conductor() == 1;
  }

  /** Returns the estimated time on one core. */
  public static double seconds(double n) {
    return 3e-5 + SECONDS_A_STEP * Math.pow(n, 0.25);
  }

  /**
   * The group of the field must pass genus theory, the group law with the least split prime, which
   * the search seldom reaches, and the test of size.
   */
  private SingleOrder checked() {
    BigInteger field = order.field();
    long[] group = order.groupOfField();
    List<BigInteger> primes = order.primesOfField();
    if (ClassGroup.rank(group, 2) != primes.size() - 1
        || !leastSplitFormVanishes(field, group.length == 0 ? 1 : group[0])) {
      throw new CheckFailedException(
          "D = "
              + field
              + ": the group "
              + Arrays.toString(group)
              + " breaks genus theory or the group law.");
    } else if (Large.passesLimitOfLongs(field)) {
      checkFactors(field.negate(), primes);
      SizeCheck.check(field.negate(), ClassGroup.order(group));
    } else {
      SizeCheck.check(-field.longValue(), ClassGroup.order(group), -field.longValue(), "h");
    }
    if (!field.equals(order.discriminant())) {
      checkConductor(field, ClassGroup.order(group));
    }
    return this;
  }

  private static boolean leastSplitFormVanishes(BigInteger field, long exponent) {
    if (!Large.passesLimitOfLongs(field)) {
      return GroupLaw.leastSplitForm(new Discriminant(field.longValue()))
          .power(exponent)
          .isIdentity();
    }
    return PlainForm.ofPrime(field, GroupLaw.leastSplitPrime(field))
        .filter(
            form ->
                form.discriminant().equals(field)
                    && form.power(exponent).a().equals(BigInteger.ONE))
        .isPresent();
  }

  /** The primes were proved by the 2-rank. The test of Miller and Rabin knows nothing of that. */
  private static void checkFactors(BigInteger field, List<BigInteger> primes) {
    BigInteger product = primes.stream().reduce(BigInteger.ONE, BigInteger::multiply);
    if (!product.shiftLeft(Math.max(0, field.getLowestSetBit() - 1)).equals(field)
        || Set.copyOf(primes).size() < primes.size()
        || !primes.stream().allMatch(p -> p.isProbablePrime(20))) {
      throw new CheckFailedException("D = -" + field + ": " + primes + " are not its primes.");
    }
  }

  /** Takes the factor f·Π (1 − χ(p)/p) a second time, with χ by Euler's criterion. */
  private void checkConductor(BigInteger field, long ofField) {
    long conductor = order.conductor();
    long ratio = conductor;
    for (long p : Primes.dividing(conductor)) {
      ratio = ratio / p * (p - SizeCheck.chiByEuler(field, p));
    }
    if (!field.multiply(BigInteger.valueOf(conductor).pow(2)).equals(order.discriminant())
        || order.classNumber() * order.halfUnits() != ofField * ratio) {
      throw new CheckFailedException(
          "D = -"
              + n
              + ": h = "
              + order.classNumber()
              + " does not come out again from h = "
              + ofField
              + " of its field.");
    }
  }

  public long classNumber() {
    return order.classNumber();
  }

  /**
   * Returns 12·H(N). It adds up h/w over the orders between this one and its field, and so has a
   * factor 1 + Σ p^(k−1)·(p − χ(p)) for each power p^e in the conductor, with k from 1 to e.
   */
  public BigInteger hurwitz12() {
    BigInteger value =
        BigInteger.valueOf(ClassGroup.order(order.groupOfField()))
            .multiply(BigInteger.valueOf(12 / order.halfUnits()));
    long conductor = order.conductor();
    for (long p : Primes.dividing(conductor)) {
      long powers = (Integers.part(conductor, p) - 1) / (p - 1);
      value =
          value.multiply(BigInteger.valueOf(1 + powers * (p - Kronecker.symbol(order.field(), p))));
    }
    return value;
  }

  public double lValue() {
    return order.lValue();
  }

  public List<BigInteger> genusCharacters() {
    return Genera.characters(order);
  }

  public Logarithms logarithms() {
    Logarithms.requireWithinReach(group());
    return Contradictions.asFailedCheck(n, () -> new Logarithms(order));
  }

  public long[] group() {
    return Contradictions.asFailedCheck(n, order::invariants);
  }

  /** Returns a reduced form for each factor of the group, as the list of its coefficients. */
  public List<List<BigInteger>> generators() {
    return Contradictions.asFailedCheck(n, order::generators).stream()
        .map(form -> List.of(form.a(), form.b(), form.c()))
        .toList();
  }

  /** Returns every reduced form, by ascending a and then b. */
  public List<Form> forms() {
    if (Large.passesLimitOfLongs(n)) {
      throw new BadInputException(
          "-"
              + n
              + " has "
              + classNumber()
              + " forms, which are too many to list; its generators describe them all.");
    }
    Generators.requireRoomForAll(order.discriminant(), classNumber());
    return Contradictions.asFailedCheck(
        n, () -> Generators.allForms(-n.longValue(), order.invariants()));
  }

  /** Returns h of a field down to −10^18. */
  public static long classNumberOf(Discriminant d) {
    return of(BigInteger.valueOf(d.d()), Progress.NONE).classNumber();
  }

  /** Returns the class group of any negative discriminant. An h that does not fit fails a check. */
  public static long[] groupOf(long d, long h) {
    return Contradictions.asFailedCheck(-d, () -> ClassGroup.invariantsOfOrder(d, h));
  }

  /** Returns the class group of a field. An h that does not fit fails a check. */
  public static long[] groupOf(Discriminant d, long h) {
    return Contradictions.asFailedCheck(d.n(), () -> ClassGroup.invariants(d, h));
  }
}
