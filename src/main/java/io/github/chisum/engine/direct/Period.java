package io.github.chisum.engine.direct;

import io.github.chisum.Internal;
import io.github.chisum.arithmetic.Discriminant;

/**
 * One pass over the period of χ, which takes every x and uses no symmetry.
 *
 * <p>A composite N is split into two coprime parts, and χ is the product of their two tables. A
 * prime N needs no table: χ = 2·[x is a square] − 1, so one pass over the squares gives every sum.
 */
@Internal
public final class Period {
  private final DirectLoops loops;
  private final CharacterTable left;
  private final CharacterTable right;
  private final long[] run = new long[2];

  /** Tables of primes above byteLimit take a bit for each residue in place of a byte. */
  public Period(DirectLoops loops, int byteLimit) {
    this.loops = loops;
    left = new CharacterTable(byteLimit);
    right = new CharacterTable(Integer.MAX_VALUE);
  }

  /**
   * Sets s[k] to Σ χ(x) up to ends[k], for six ascending ends, and returns Σ χ(x)·x up to N ≤ 2^32.
   * That is at most N(N − 1)/2 &lt; 2^63 in size, so arithmetic mod 2^64 gives it exactly.
   */
  public long add(Discriminant d, long[] ends, long[] s) {
    long[] factors = d.primeDiscriminants();
    return factors.length == 1 && d.n() % 2 == 1
        ? bySquares(d.n(), ends, s)
        : byTables(d.n(), factors, ends, s);
  }

  private long bySquares(long p, long[] ends, long[] s) {
    long squares = loops.sumSquares(p, ends, s);
    for (int k = 0; k < ends.length; k++) {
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
    for (int k = 0; k <= ends.length; k++) {
      long end = k < ends.length ? ends[k] : n;
      while (x <= end) {
        int length = (int) Math.min(longest, end - x + 1);
        loops.sumProducts(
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
      if (k < ends.length) {
        s[k] = sum;
      }
    }
    return moment;
  }
}
