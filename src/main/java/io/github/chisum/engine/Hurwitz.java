package io.github.chisum.engine;

import io.github.chisum.Internal;
import io.github.chisum.arithmetic.Discriminant;
import io.github.chisum.arithmetic.Integers;
import io.github.chisum.arithmetic.Kronecker;
import io.github.chisum.arithmetic.Primes;
import java.math.BigInteger;

/**
 * The Kronecker–Hurwitz relation summed over n ≤ M, as a checksum on every h with N ≤ 4M. Each h
 * enters with a positive weight, so any one wrong value breaks it. Both sides are taken six times,
 * to make them integers.
 */
@Internal
public final class Hurwitz {
  private final long limit;
  private BigInteger carried = BigInteger.ZERO;
  private long sum;

  /** Starts the side with the class numbers, for the given M. */
  public Hurwitz(long m) {
    limit = 4 * m;
  }

  /** Returns the greatest M that needs no field beyond the given N. */
  public static long reach(long to) {
    long next = to + 1;
    while (!Discriminant.isFundamental(-next)) {
      next++;
    }
    return (next - 1) / 4;
  }

  /** Returns 6·Σ max(d, n/d) over all d | n and n ≤ M, plus ⌊√M⌋. */
  public static BigInteger divisorSide(long m) {
    long root = Integers.floorSqrt(m);
    BigInteger total = BigInteger.ZERO;
    for (long a = 1; a <= root; a++) {
      // The pair (a, a) once, and each (a, b) with a < b ≤ M/a twice.
      BigInteger most = BigInteger.valueOf(m / a);
      total = total.add(most.multiply(most).add(BigInteger.valueOf(m / a - a * a)));
    }
    return total.multiply(BigInteger.valueOf(6)).add(BigInteger.valueOf(root));
  }

  /** Adds H(f²N)·#{t ≡ f²N mod 2 : t² ≤ 4M − f²N} for each row and each f. */
  public void add(Rows rows) {
    for (int row = 0; row < rows.size; row++) {
      long n = rows.n[row];
      long weighted = rows.weighted(row);
      for (long f = 1; f * f * n <= limit; f++) {
        long root = Integers.floorSqrt(limit - f * f * n);
        long traces = root + ((root + f * n + 1) & 1);
        // A true term is below 2^56; the exact operations guard against a false one.
        sum = Math.addExact(sum, Math.multiplyExact(weighted * orders(n, f), traces));
        if (Math.abs(sum) > 1L << 61) {
          carried = total();
          sum = 0;
        }
      }
    }
  }

  /** Returns six times the side with the class numbers, over the rows added so far. */
  public BigInteger total() {
    return carried.add(BigInteger.valueOf(sum));
  }

  /** Returns H(f²N)/H(N), the product of σ(p^k) − χ(p)·σ(p^(k−1)) over the prime powers of f. */
  private static long orders(long n, long f) {
    if (f == 1) {
      return 1;
    }
    long product = 1;
    for (long p : Primes.dividing(f)) {
      long lower = 1;
      for (long rest = f / p; rest % p == 0; rest /= p) {
        lower = lower * p + 1;
      }
      product *= lower * (p - Kronecker.symbol(-n, p)) + 1;
    }
    return product;
  }
}
