package io.github.chisum.forms;

import io.github.chisum.arithmetic.BadInputException;
import io.github.chisum.arithmetic.Large;
import io.github.chisum.arithmetic.Primes;
import java.math.BigInteger;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A class of primitive, positive definite forms, as {@link Form} is, for any discriminant down to
 * −10^36.
 */
public final class BigForm {
  private final LargeForms group;
  private final LargeForms.Reduced form;

  BigForm(LargeForms group, LargeForms.Reduced form) {
    this.group = group;
    this.form = form;
  }

  /** Returns the class of (a, b, c), whose coefficients may be of any size. */
  public static BigForm of(BigInteger a, BigInteger b, BigInteger c) {
    PlainForm given = new PlainForm(a, b, c);
    BigInteger n = given.discriminant().negate();
    if (a.signum() <= 0
        || n.signum() <= 0
        || n.compareTo(Large.LIMIT) > 0
        || !given.isPrimitive()) {
      throw new BadInputException(
          "("
              + a
              + ", "
              + b
              + ", "
              + c
              + ") is no primitive, positive definite form of discriminant down to -10^36.");
    }
    PlainForm small = a.bitLength() <= 60 && b.bitLength() <= 60 ? given : given.reduced();
    LargeForms group = new LargeForms(n);
    return new BigForm(group, group.reduce(small.a().longValueExact(), small.b().longValueExact()));
  }

  /** Returns the same class as a form of 64 bits. */
  public static BigForm of(Form form) {
    LargeForms group = new LargeForms(BigInteger.valueOf(-form.discriminant()));
    return new BigForm(group, group.reduce(form.a(), form.b()));
  }

  /** Returns the principal class of any negative discriminant. */
  public static BigForm identity(BigInteger discriminant) {
    Large.requireOrder(discriminant);
    LargeForms group = new LargeForms(discriminant.negate());
    return new BigForm(group, group.identity());
  }

  /**
   * Returns the class of (p, b, c) with 0 ≤ b ≤ p. There is none if no primitive form of the
   * discriminant takes the prime p as a value.
   */
  public static Optional<BigForm> ofPrime(BigInteger discriminant, long p) {
    Large.requireOrder(discriminant);
    if (!Primes.isPrime(p)) {
      throw new BadInputException(p + " is no prime.");
    }
    return PlainForm.ofPrime(discriminant, p).map(form -> of(form.a(), form.b(), form.c()));
  }

  /** Returns the coefficient of x², which is the least value of the form. */
  public BigInteger a() {
    return BigInteger.valueOf(form.a());
  }

  /** Returns the coefficient of xy. */
  public BigInteger b() {
    return BigInteger.valueOf(form.b());
  }

  /** Returns the coefficient of y². */
  public BigInteger c() {
    return form.c().toBigInteger();
  }

  /** Returns b² − 4ac. */
  public BigInteger discriminant() {
    return group.n().negate();
  }

  /** Tells whether this is the principal class. */
  public boolean isIdentity() {
    return group.isIdentity(form);
  }

  /** Tells whether this class is its own inverse. */
  public boolean isAmbiguous() {
    return form.equals(group.inverse(form));
  }

  /** Returns the class of (a, −b, c). */
  public BigForm inverse() {
    return new BigForm(group, group.inverse(form));
  }

  /** Composes two classes of one discriminant. */
  public BigForm times(BigForm other) {
    if (!group.n().equals(other.group.n())) {
      throw new BadInputException(this + " and " + other + " differ in their discriminants.");
    }
    return new BigForm(group, group.times(form, other.form));
  }

  /** Returns this class to any power. */
  public BigForm power(BigInteger exponent) {
    if (exponent.bitLength() < Long.SIZE) {
      return power(exponent.longValue());
    }
    BigForm power = identity(discriminant());
    for (int shift = exponent.bitLength() / 32 * 32; shift >= 0; shift -= 32) {
      power =
          power
              .power(1L << 32)
              .times(power(exponent.abs().shiftRight(shift).longValue() & 0xFFFF_FFFFL));
    }
    return exponent.signum() < 0 ? power.inverse() : power;
  }

  /** Returns this class to any power. */
  public BigForm power(long exponent) {
    return new BigForm(group, group.power(form, exponent));
  }

  /** Returns the order of this class, which takes as long as the class number. */
  public long order() {
    return order(BigClassGroup.classNumberOfOrder(discriminant()));
  }

  /** Returns the order of this class, given a multiple of it, such as the class number. */
  public long order(long multiple) {
    if (multiple < 1 || !power(multiple).isIdentity()) {
      throw new BadInputException(
          multiple + " is no positive multiple of the order of " + this + ".");
    }
    return group.order(form, multiple);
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
    return "(" + a() + ", " + b() + ", " + c() + ")";
  }
}
