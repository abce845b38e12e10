package io.github.chisum.engine.checks;

import io.github.chisum.arithmetic.CharacterTable;
import io.github.chisum.arithmetic.Kronecker;
import io.github.chisum.arithmetic.Primes;
import io.github.chisum.engine.rows.Rows;

/**
 * H(f²N)/H(N) for one f and many N: the product of σ(p^k) − χ(p)·σ(p^(k−1)) over the prime powers
 * of f. It is at most f·Π (p + 1)/(p − 1), which is below 2^35 for f ≤ 2^30.
 */
public final class Conductors {
  /** For primes below this, χ(p) is looked up. Nearly all terms have no greater one. */
  private static final int TABULATED = 64;

  private static final byte[][] CHI = new byte[TABULATED][];

  static {
    for (int p : Primes.upTo(TABULATED)) {
      CHI[p] = CharacterTable.atPrime(p);
    }
  }

  private long[] primes = {};
  private long[] lower = {};

  public void set(long f) {

    primes = Primes.dividing(f);
    lower = new long[primes.length];
    for (int i = 0; i < primes.length; i++) {
      for (long rest = f; rest % primes[i] == 0; rest /= primes[i]) {
        lower[i] = lower[i] * primes[i] + 1;
      }
    }
  }

  public long ratio(long n) {
    long product = 1;
    for (int i = 0; i < primes.length; i++) {
      product *= lower[i] * (primes[i] - chi(n, primes[i])) + 1;
    }
    return product;
  }

  private static int chi(long n, long p) {
    if (p <= 3) {
      return p == 2 ? Rows.chi2(n) : Rows.chi3(n);
    }
    byte[] table = CHI[p < TABULATED ? (int) p : 0];
    return table == null ? Kronecker.symbol(-n, p) : table[(int) (n % table.length)];
  }
}
