package io.github.chisum.forms;

import io.github.chisum.arithmetic.Primes;

/**
 * The prime forms of a discriminant, by ascending primes that do not divide its conductor. They
 * generate the class group, and for a field those with 3p² ≤ N do. That of the least split prime
 * comes only after the primes below 256, so that few searches reach it, and the group law can test
 * the others with a form that they have not used.
 */
final class PrimeForms<F> {
  private static final int DELAYED_TO = 257;

  final FormGroup<F> group;
  private int p = 1;
  private int delayed;

  PrimeForms(FormGroup<F> group) {
    this.group = group;
  }

  /** Tells whether the forms so far generate the class group. */
  boolean generateAll() {
    return p > DELAYED_TO && group.isGeneratedBy(p);
  }

  F next() {
    while (p < 1 << 30) {
      p++;
      if (p == DELAYED_TO + 1 && delayed > 0) {
        return group.ofPrime(delayed);
      }
      int chi = Primes.isPrime(p) ? group.chi(p) : -1;
      if (chi > 0 && delayed == 0 && p < DELAYED_TO) {
        delayed = p;
      } else if (chi >= 0) {
        return group.ofPrime(p);
      }
    }
    throw group.contradiction("no further prime below 2^30 has a form");
  }
}
