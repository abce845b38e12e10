package io.github.chisum.engine;

import io.github.chisum.arithmetic.Discriminant;

/**
 * The paper's computation for one field: the twelfths by adding up χ, h by the short sum, and h
 * again by the full formula (1.1), whose sum takes every x of the period and uses no symmetry.
 *
 * <p>A composite N is split into two coprime parts, and χ is the product of their two tables. A
 * prime N needs no table: χ = 2·[x is a square] − 1, so one pass over the squares gives every sum.
 */
final class Direct implements Engine {
  private final Kernel kernel;
  private final CharacterTable left;
  private final CharacterTable right;
  private final long[] run = new long[2];

  Direct(Kernel kernel) {
    this(kernel, 1 << 26);
  }

  /** Tables of primes above byteLimit take a bit for each residue in place of a byte. */
  Direct(Kernel kernel, int byteLimit) {
    this.kernel = kernel;
    left = new CharacterTable(byteLimit);
    right = new CharacterTable(Integer.MAX_VALUE);
  }

  @Override
  public void fill(Rows rows) {
    for (int row = 0; row < rows.size; row++) {
      rows.set(row, sums(new Discriminant(-rows.n[row])));
      rows.fullCheck[row] = true;
    }
    Laws.check(rows);
  }

  /** Returns h and E_0(12) … E_5(12), for N ≤ 2^32. */
  Sums sums(Discriminant d) {
    long n = d.n();
    long[] ends = new long[Rows.SUMS];
    for (int k = 0; k < Rows.SUMS; k++) {
      ends[k] = (k + 1) * n / 12;
    }
    long[] factors = d.primeDiscriminants();
    long[] s = new long[Rows.SUMS];
    // |Σ χ(x)·x| ≤ N(N − 1)/2 < 2^63, so arithmetic mod 2^64 gives it exactly.
    long moment =
        factors.length == 1 && n % 2 == 1 ? bySquares(n, ends, s) : byTables(n, factors, ends, s);
    long full = Math.multiplyExact(-moment, d.halfUnits());
    long h = n > 4 ? shortSum(n, s) : full / n;
    if (full % n != 0 || full / n != h) {
      String value = full % n == 0 ? Long.toString(full / n) : full + "/" + n;
      throw new CheckFailedException(
          n, "the short sum gives h = " + h + ", but the full formula gives " + value);
    }
    for (int k = Rows.SUMS - 1; k > 0; k--) {
      s[k] -= s[k - 1];
    }
    return new Sums(h, s);
  }

  /** Takes h from s[k] = S((k + 1)/12) by Corollary 4.3, Lemma 5.1 or Theorem 4.1. */
  private static long shortSum(long n, long[] s) {
    if (n % 2 == 1 && n % 3 != 0) {
      return Math.abs(s[1]);
    }
    return n % 8 == 3 ? (s[5] - s[2]) / 3 : s[2];
  }

  private long bySquares(long p, long[] ends, long[] s) {
    long squares = kernel.sumSquares(p, ends, s);
    for (int k = 0; k < Rows.SUMS; k++) {
      s[k] = 2 * s[k] - ends[k];
    }
    return 2 * squares - p * (p / 2);
  }

  private long byTables(long n, long[] factors, long[] ends, long[] s) {
    left.reset();
    right.reset();
    // Largest first, each into the smaller table: neither passes max(p, N^(2/3)).
    for (int i = factors.length - 1; i >= 0; i--) {
      (left.modulus() <= right.modulus() ? left : right).multiply(factors[i]);
    }
    int longest = (int) Math.min(n, CharacterTable.RUN);
    left.finish(longest);
    right.finish(longest);
    long sum = 0;
    long moment = 0;
    long x = 1;
    for (int k = 0; k <= Rows.SUMS; k++) {
      long end = k < Rows.SUMS ? ends[k] : n;
      while (x <= end) {
        int length = (int) Math.min(longest, end - x + 1);
        kernel.sumProducts(
            left.values(),
            left.seek(x, length),
            right.values(),
            right.seek(x, length),
            length,
            run);
        sum += run[0];
        moment += x * run[0] + run[1];
        x += length;
      }
      if (k < Rows.SUMS) {
        s[k] = sum;
      }
    }
    return moment;
  }
}
