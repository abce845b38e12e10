package io.github.chisum.forms;

import io.github.chisum.arithmetic.Primes;

/**
 * The classes of primitive forms of one discriminant −N, each held as its reduced form. The search
 * for a class group is written over this, so that only the arithmetic exists once for each size of
 * N.
 */
interface FormGroup<F> {
  F identity();

  F times(F first, F second);

  F inverse(F form);

  /** Returns the first coefficient. With the second, it tells the class. */
  long a(F form);

  long b(F form);

  /** Tells whether a form has this group's discriminant, which only a fault can change. */
  boolean holds(F form);

  /**
   * Returns χ(p) for a prime, or −1 if it divides the conductor. It has a form unless this is −1.
   */
  int chi(int p);

  /** Returns the class of (p, b, c) with 0 ≤ b ≤ p. */
  F ofPrime(int p);

  /**
   * Tells whether the forms of the primes up to p are known to generate the group. Where no small
   * bound is proved, 2^24 stands in, and passing it is an error.
   */
  boolean isGeneratedBy(int p);

  /** Returns N. */
  Number n();

  default boolean isIdentity(F form) {
    return a(form) == 1;
  }

  /** Returns any power, by repeated squaring. */
  default F power(F form, long exponent) {
    if (exponent == 0) {
      return identity();
    }
    long size = Math.abs(exponent); // Read as unsigned, this is right for −2^63 too.
    F power = form;
    for (long bit = Long.highestOneBit(size) >>> 1; bit != 0; bit >>>= 1) {
      power = times(power, power);
      power = (size & bit) == 0 ? power : times(power, form);
    }
    return exponent < 0 ? inverse(power) : power;
  }

  /** Returns the order of a class, given a multiple of it. */
  default long order(F form, long multiple) {
    long order = multiple;
    for (long p : Primes.dividing(multiple)) {
      while (order % p == 0 && isIdentity(power(form, order / p))) {
        order /= p;
      }
    }
    return order;
  }

  /** Returns the failure for a finding that only a faulty machine can cause. */
  default IllegalStateException contradiction(String finding) {
    return new IllegalStateException("D = -" + n() + ": " + finding + ".");
  }
}
