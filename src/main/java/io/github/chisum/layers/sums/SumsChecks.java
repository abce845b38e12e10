package io.github.chisum.layers.sums;

import io.github.chisum.arithmetic.Discriminant;
import io.github.chisum.arithmetic.Kronecker;
import io.github.chisum.arithmetic.Range;
import io.github.chisum.arithmetic.WindowFactors;
import io.github.chisum.engine.CheckFailedException;
import io.github.chisum.engine.RowRequest;
import io.github.chisum.engine.Rows;
import io.github.chisum.engine.Samples;
import io.github.chisum.engine.Series;
import io.github.chisum.engine.Sums;
import io.github.chisum.engine.checks.TermByTerm;
import java.util.Arrays;
import java.util.NavigableSet;
import java.util.stream.IntStream;

/** What the sums of a block must satisfy, given class numbers that are checked by other means. */
final class SumsChecks {
  /** The rows of a block that the series sums again, one field at a time. */
  static final int SAMPLES = 6;

  /**
   * Up to here one row of a block is added up term by term, if its character has tables. That takes
   * about a second at most.
   */
  private static final long BY_TERMS_LIMIT = 1L << 28;

  private final int base;
  private final int[] divisors;
  private final NavigableSet<Long> samples;
  private final long byTerms;
  private final WindowFactors factors;
  private final long[] primes = new long[WindowFactors.MOST + 1];
  private final long[] multiples = new long[1 << primes.length];

  /** By m mod 2B: bit k is the parity of ⌊km/B⌋, for k up to B/2. */
  private final long[] parities;

  /** The phase, 0 or 1, chooses the samples. */
  SumsChecks(int base, RowRequest rows, int phase) {
    Range range = rows.range();
    this.base = base;
    divisors = IntStream.rangeClosed(2, base).filter(b -> base % b == 0).toArray();
    samples = Samples.choose(range, rows.family(), SAMPLES, phase);
    byTerms =
        range.from() > BY_TERMS_LIMIT
            ? 0
            : TermByTerm.cheapest(Samples.choose(range, rows.family(), 36, phase))
                .filter(TermByTerm::isTabulated)
                .orElse(0L);
    factors = new WindowFactors(range.to());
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
      if (n <= Math.max(base, 4) || n == byTerms) {
        compare(n, s, byTerms(n), "its terms add up to ");
      }
      if (n > 4 && base % n != 0) {
        checkTheorem(n, fields.h[row], s);
      }
      checkParities(row, n, s);
    }
    for (long n : samples.subSet(fields.n[0], true, fields.n[fields.size - 1], true)) {
      Sums again = Series.sums(new Discriminant(-n), base);
      for (int k = 0; k < e.length; k++) {
        require(
            n,
            "E_" + k + "(" + base + ")",
            e[k][fields.indexFrom(n)],
            again.e(k),
            "the series for this field alone gives ");
      }
    }
  }

  /** For each divisor b of B, the S(kN/b) with 0 &lt; k &lt; b add up to (b − χ(b))·h. */
  private void checkTheorem(long n, long h, long[] s) {
    for (int b : divisors) {
      long total = 0;
      for (int k = base / b; k < base; k += base / b) {
        total += s[Math.min(k, base - k)];
      }
      if (total != (b - Kronecker.symbol(-n, b)) * h) {
        throw new CheckFailedException(
            n, "h = " + h + " and the sums in base " + base + " break Theorem 3.2 for base " + b);
      }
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

  private long[] byTerms(long n) {
    TermByTerm chi = new TermByTerm(new Discriminant(-n));
    long[] s = new long[base / 2 + 1];
    long sum = 0;
    long x = 0;
    for (int k = 1; k < s.length; k++) {
      for (long end = k * n / base; x < end; x++) {
        sum += chi.next();
      }
      s[k] = sum;
    }
    return s;
  }

  private void compare(long n, long[] s, long[] again, String source) {
    for (int k = 1; k < s.length; k++) {
      require(
          n, "E_" + (k - 1) + "(" + base + ")", s[k] - s[k - 1], again[k] - again[k - 1], source);
    }
  }

  private static void require(long n, String name, long value, long again, String source) {
    if (value != again) {
      throw new CheckFailedException(n, name + " = " + value + ", but " + source + again);
    }
  }
}
