package io.github.chisum.arithmetic;

import io.github.chisum.Internal;
import java.math.BigInteger;
import java.util.OptionalLong;
import java.util.function.LongUnaryOperator;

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

  /**
   * Returns Σ μ(d)·f(d) over the products d of some distinct primes, mod 2^64. If f(d) adds
   * something up over the multiples of d, this is its sum over the numbers prime to them all.
   */
  public static long byInclusionAndExclusion(long[] primes, LongUnaryOperator f) {
    return terms(primes, 0, 1, f);
  }

  private static long terms(long[] primes, int from, long d, LongUnaryOperator f) {
    return from == primes.length
        ? f.applyAsLong(d)
        : terms(primes, from + 1, d, f) - terms(primes, from + 1, d * primes[from], f);
  }

  /** Counts the numbers from 1 to x that none of the primes divides. */
  public static long count(long x, long[] primes) {
    return byInclusionAndExclusion(primes, d -> x / d);
  }

  /** Adds up those numbers, for x ≤ 2^32. The sum is right mod 2^64. */
  public static long sum(long x, long[] primes) {
    return byInclusionAndExclusion(primes, d -> d * ((x / d + 1) / 2) * (x / d | 1));
  }
}
