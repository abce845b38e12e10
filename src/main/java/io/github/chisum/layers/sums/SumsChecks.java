package io.github.chisum.layers.sums;

import io.github.chisum.CheckFailedException;
import io.github.chisum.arithmetic.WindowFactors;
import io.github.chisum.engine.checks.SumRelations;
import io.github.chisum.engine.rows.Rows;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * What the sums of every row that the series makes must satisfy, given an h that is checked by
 * other means.
 */
final class SumsChecks {
  private final int base;
  private final SumRelations relations;
  private final WindowFactors factors;
  private final long[] primes = new long[WindowFactors.MOST + 1];
  private final long[] multiples = new long[1 << primes.length];

  /** By m mod 2B: bit k is the parity of ⌊km/B⌋, for k up to B/2. */
  private final long[] parities;

  /** Prepares for every N up to the limit. */
  SumsChecks(int base, long limit) {
    this.base = base;
    relations = new SumRelations(base);
    factors = new WindowFactors(limit);
    parities = new long[2 * base];
    Arrays.setAll(
        parities,
        m ->
            IntStream.rangeClosed(0, base / 2)
                .mapToLong(k -> (long) (k * m / base & 1) << k)
                .sum());
  }

  /**
   * Checks E_k(B) for k below B/2, which go by k and then by row.
   *
   * @throws CheckFailedException at the first row that fails
   */
  void check(Rows fields, long[][] e) {
    factors.sieve(fields.n, fields.size, row -> fields.omega[row] > 1);
    long[] s = new long[base / 2 + 1];
    for (int row = 0; row < fields.size; row++) {
      long n = fields.n[row];
      for (int k = 0; k < e.length; k++) {
        s[k + 1] = s[k] + e[k][row];
      }
      relations.check(n, fields.h[row], s);
      checkParities(row, n, s);
    }
  }

  /**
   * S(x) has the parity of the number of its terms that are not 0, which is Σ ±⌊x/d⌋ over the
   * squarefree d that divide N.
   */
  private void checkParities(int row, long n, long[] s) {
    int count = factors.oddPrimes(row, n, primes);
    if (n % 2 == 0) {
      primes[count++] = 2;
    }
    multiples[0] = n;
    long odd = parities[(int) (n % parities.length)];
    for (int i = 0; i < count; i++) {
      for (int j = 0; j < 1 << i; j++) {
        multiples[(1 << i) + j] = multiples[j] / primes[i];
        odd ^= parities[(int) (multiples[(1 << i) + j] % parities.length)];
      }
    }
    for (int k = 1; k < s.length; k++) {
      if (((s[k] ^ (odd >> k)) & 1) != 0) {
        throw new CheckFailedException(
            n, "E_" + (k - 1) + "(" + base + ") = " + (s[k] - s[k - 1]) + " has the wrong parity");
      }
    }
  }
}
