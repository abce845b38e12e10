package io.github.chisum.forms;

import io.github.chisum.Progress;
import io.github.chisum.arithmetic.BadInputException;
import io.github.chisum.arithmetic.Int128;
import io.github.chisum.arithmetic.Large;
import io.github.chisum.arithmetic.Primes;
import java.math.BigInteger;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A class of primitive, positive definite forms, as {@link Form} is, for a discriminant of up to
 * 8,192 bits. Its order, its genus and its logarithm need the class group, and so |D| ≤ 10^36.
 */
public final class BigForm {
  private final BigInteger n;
  private final PlainForm form;

  private BigForm(BigInteger n, PlainForm reduced) {
    this.n = n;
    form = reduced;
  }

  BigForm(LargeForms group, LargeForms.Reduced form) {
    this(
        group.n(),
        new PlainForm(
            BigInteger.valueOf(form.a()), BigInteger.valueOf(form.b()), form.c().toBigInteger()));
  }

  /** Returns the class of (a, b, c), whose coefficients may be of any size. */
  public static BigForm of(BigInteger a, BigInteger b, BigInteger c) {
    PlainForm given = new PlainForm(a, b, c).requireDefinite();
    if (!given.isPrimitive()) {
      throw new BadInputException(
          given + " is not primitive: its coefficients share the factor " + a.gcd(b).gcd(c) + ".");
    }
    return new BigForm(given.discriminant().negate(), given.reduced());
  }

  /** Returns the same class as a form of 64 bits. */
  public static BigForm of(Form form) {
    LargeForms group = new LargeForms(BigInteger.valueOf(-form.discriminant()));
    return new BigForm(group, group.reduce(form.a(), form.b()));
  }

  /** Returns the principal class of any negative discriminant. */
  public static BigForm identity(BigInteger discriminant) {
    PlainForm.requireDiscriminant(discriminant);
    return new BigForm(
        discriminant.negate(),
        PlainForm.of(discriminant, BigInteger.ONE, discriminant.and(BigInteger.ONE)));
  }

  /**
   * Returns the class of (p, b, c) with 0 ≤ b ≤ p. There is none if no primitive form of the
   * discriminant takes the prime p as a value.
   */
  public static Optional<BigForm> ofPrime(BigInteger discriminant, long p) {
    PlainForm.requireDiscriminant(discriminant);
    if (!Primes.isPrime(p)) {
      throw new BadInputException(p + " is no prime.");
    }
    return PlainForm.ofPrime(discriminant, p).map(form -> of(form.a(), form.b(), form.c()));
  }

  /** Returns the coefficient of x², which is the least value of the form. */
  public BigInteger a() {
    return form.a();
  }

  /** Returns the coefficient of xy. */
  public BigInteger b() {
    return form.b();
  }

  /** Returns the coefficient of y². */
  public BigInteger c() {
    return form.c();
  }

  /** Returns b² − 4ac. */
  public BigInteger discriminant() {
    return n.negate();
  }

  /** Tells whether this is the principal class. */
  public boolean isIdentity() {
    return a().equals(BigInteger.ONE);
  }

  /** Tells whether this class is its own inverse. */
  public boolean isAmbiguous() {
    return b().signum() == 0 || b().equals(a()) || a().equals(c());
  }

  /** Returns the class of (a, −b, c). */
  public BigForm inverse() {
    return isAmbiguous() ? this : new BigForm(n, new PlainForm(a(), b().negate(), c()));
  }

  /** Composes two classes of one discriminant. */
  public BigForm times(BigForm other) {
    if (!n.equals(other.n)) {
      throw new BadInputException(this + " and " + other + " differ in their discriminants.");
    } else if (n.compareTo(Large.LIMIT) > 0) {
      return new BigForm(n, form.times(other.form));
    }
    LargeForms group = new LargeForms(n);
    return new BigForm(group, group.times(inWords(), other.inWords()));
  }

  /** Returns this class to any power. */
  public BigForm power(BigInteger exponent) {
    if (exponent.bitLength() < Long.SIZE && n.compareTo(Large.LIMIT) <= 0) {
      LargeForms group = new LargeForms(n);
      return new BigForm(group, group.power(inWords(), exponent.longValue()));
    }
    BigInteger size = exponent.abs();
    BigForm power = identity(discriminant());
    for (int bit = size.bitLength() - 1; bit >= 0; bit--) {
      power = power.times(power);
      power = size.testBit(bit) ? power.times(this) : power;
    }
    return exponent.signum() < 0 ? power.inverse() : power;
  }

  /** Returns this class to any power. */
  public BigForm power(long exponent) {
    return power(BigInteger.valueOf(exponent));
  }

  /** Returns the order of this class, which takes as long as the class number. */
  public long order() {
    return order(BigClassGroup.classNumberOfOrder(discriminant()));
  }

  /** Returns the order of this class, given a multiple of it, such as the class number. */
  public long order(long multiple) {
    Large.requireOrder(discriminant());
    if (multiple < 1 || !power(multiple).isIdentity()) {
      throw new BadInputException(
          multiple + " is no positive multiple of the order of " + this + ".");
    }
    return new LargeForms(n).order(inWords(), multiple);
  }

  /** Returns the values, 1 or −1, of {@link BigClassGroup#genusCharacters} on this class. */
  public long[] genus() {
    return Genera.values(BigClassGroup.genusCharacters(discriminant()), this);
  }

  /**
   * Returns the exponents of this class on {@link BigClassGroup#generatorsOfOrder}, each below the
   * order of its generator.
   */
  public long[] log() {
    return new Logarithms(ProvedOrder.of(discriminant(), Progress.NONE)).of(this, Progress.NONE);
  }

  /** Returns it as the quick arithmetic holds it, for |D| ≤ 10^36. */
  LargeForms.Reduced inWords() {
    return new LargeForms.Reduced(a().longValueExact(), b().longValueExact(), Int128.of(c()));
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof BigForm that && form.equals(that.form);
  }

  @Override
  public int hashCode() {
    return form.hashCode();
  }

  @Override
  public String toString() {
    return form.toString();
  }
}
