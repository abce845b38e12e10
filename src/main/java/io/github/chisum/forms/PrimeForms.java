package io.github.chisum.forms;

import io.github.chisum.arithmetic.Kronecker;
import io.github.chisum.arithmetic.Primes;

/**
 * The prime forms of a discriminant, by ascending primes that do not divide its conductor. They
 * generate the class group, and for a field those with 3p² ≤ N do. That of the least split prime
 * comes only after the primes below 256, so that few searches reach it, and the group law can test
 * the others with a form that they have not used.
 */
final class PrimeForms {
  private static final int DELAYED_TO = 257;

  final long n;
  private final long conductor;
  private int p = 1;
  private int delayed;

  PrimeForms(long n, long conductor) {
    this.n = n;
    this.conductor = conductor;
  }

  /**
   * Tells whether the forms so far generate the class group. For an order no small bound is proved,
   * so 2^24 stands in: passing it is an error.
   */
  boolean generateAll() {
    return p > DELAYED_TO && (conductor == 1 ? 3L * p * p > n : p > 1 << 24);
  }

  Form next() {
    while (p < 1 << 30) {
      p++;
      if (p == DELAYED_TO + 1 && delayed > 0) {
        return Form.ofPrime(n, delayed);
      }
      int chi = Primes.isPrime(p) && conductor % p != 0 ? Kronecker.symbol(-n, p) : -1;
      if (chi > 0 && delayed == 0 && p < DELAYED_TO) {
        delayed = p;
      } else if (chi >= 0) {
        return Form.ofPrime(n, p);
      }
    }
    throw new IllegalStateException("D = -" + n + ": no further prime below 2^30 has a form.");
  }
}
