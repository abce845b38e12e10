package io.github.chisum.arithmetic;

import io.github.chisum.Internal;
import java.math.BigInteger;
import java.util.OptionalLong;

/** The units mod n. */
@Internal
public final class Units {
  private Units() {}

  /** Returns the least k ≥ 1 with b^k ≡ 1 mod n, which exists only if b and n ≥ 1 are coprime. */
  public static OptionalLong order(long b, long n) {
    if (n < 1) {
      throw new BadInputException("A multiplicative order needs a modulus above 0, not " + n + ".");
    } else if (Integers.gcd(Math.floorMod(b, n), n) != 1) {
      return OptionalLong.empty();
    }
    // The order divides Euler's φ(n).
    long order = n;
    for (long p : Primes.dividing(n)) {
      order -= order / p;
    }
    BigInteger base = BigInteger.valueOf(b);
    BigInteger modulus = BigInteger.valueOf(n);
    for (long p : Primes.dividing(order)) {
      while (order % p == 0
          && base.modPow(BigInteger.valueOf(order / p), modulus).equals(BigInteger.ONE)) {
        order /= p;
      }
    }
    return OptionalLong.of(order);
  }
}
