package io.github.chisum.engine.checks;

import io.github.chisum.CheckFailedException;
import io.github.chisum.arithmetic.Kronecker;
import io.github.chisum.arithmetic.Primes;

/**
 * Holds sums to all the relations of their base. For each prime p of B and each α that is a
 * multiple of p/B, the S((α + i)/p) with 0 ≤ i &lt; p add up to (p − χ(p))·h + χ(p)·S(α). Theorem
 * 3.2 follows from these.
 */
public final class SumRelations {
  private final int base;
  private final long[] primes;

  public SumRelations(int base) {
    this.base = base;
    primes = Primes.dividing(base);
  }

  /**
   * Tests S(j/B) for j from 0 to B/2, unless N is 3 or 4 or divides B, where the relations do not
   * hold.
   *
   * @throws CheckFailedException if one fails
   */
  public void check(long n, long h, long[] s) {
    for (int i = 0; i < primes.length && n > 4 && base % n != 0; i++) {
      int p = (int) primes[i];
      int chi = Kronecker.symbol(-n, p);
      for (int j = 0; j <= base / p / 2; j++) {
        long total = 0;
        for (int k = j; k < base; k += base / p) {
          total += s[Math.min(k, base - k)];
        }
        if (total != (p - chi) * h + chi * s[p * j]) {
          throw new CheckFailedException(
              n,
              "h = "
                  + h
                  + " and the sums in base "
                  + base
                  + " break the relation for the prime "
                  + p
                  + " at "
                  + p * j
                  + "/"
                  + base);
        }
      }
    }
  }
}
