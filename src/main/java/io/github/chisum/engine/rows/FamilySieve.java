package io.github.chisum.engine.rows;

import io.github.chisum.arithmetic.Integers;
import io.github.chisum.arithmetic.Primes;
import io.github.chisum.arithmetic.Range;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Finds the members of a family in order, with ω for each, a batch at a time. */
public final class FamilySieve {
  /** Among rarer candidates than this, factoring each is quicker than sieving every N. */
  private static final double SPARSE = 1.0 / 512;

  /** The most values of N that are sieved for primes at once. */
  private static final int PRIME_SPAN = 1 << 21;

  private final Family family;
  private final long limit;
  private @Nullable Fundamentals fundamentals;
  private @Nullable Rows all;
  private int[] primes = {};
  private byte[] composite = {};

  /** Prepares for every N up to the limit. */
  public FamilySieve(Family family, long limit) {
    this.family = family;
    this.limit = limit;
  }

  /**
   * Fills the batch from the start of a range, and returns the N up to which it has looked. It
   * stops early if the batch is full.
   */
  public long fill(Range range, Rows rows) {
    rows.size = 0;
    if (family.candidateDensity() < SPARSE) {
      return byFactoring(range, rows);
    }
    long reached = range.from() - 1;
    while (reached < range.to() && rows.size < Rows.CAPACITY) {
      Range part =
          new Range(
              reached + 1,
              Math.min(range.to(), reached + (family.primes() ? PRIME_SPAN : Rows.SPAN)));
      if (family.isAll()) {
        fundamentals().fill(part, rows);
        return part.to();
      }
      reached = family.primes() ? addPrimes(part, rows) : addFundamentals(part, rows);
    }
    return reached;
  }

  private Fundamentals fundamentals() {
    if (fundamentals == null) {
      fundamentals = new Fundamentals(limit);
    }
    return fundamentals;
  }

  /** Appends a row, and tells whether the batch is now full. */
  private static boolean append(Rows rows, long n, int omega) {
    rows.n[rows.size] = n;
    rows.omega[rows.size] = omega;
    return ++rows.size == Rows.CAPACITY;
  }

  private long byFactoring(Range range, Rows rows) {
    for (long n = family.nextCandidate(range.from());
        n <= range.to();
        n = family.nextCandidate(n + 1)) {
      if (family.contains(n) && append(rows, n, family.primes() ? 1 : Primes.dividing(n).length)) {
        return n;
      }
    }
    return range.to();
  }

  private long addFundamentals(Range range, Rows rows) {
    if (all == null) {
      all = new Rows();
    }
    fundamentals().fill(range, all);
    for (int row = 0; row < all.size; row++) {
      if (family.isCandidate(all.n[row]) && append(rows, all.n[row], all.omega[row])) {
        return all.n[row];
      }
    }
    return range.to();
  }

  /** Runs the sieve of Eratosthenes on the N ≡ 3 mod 4. */
  private long addPrimes(Range range, Rows rows) {
    if (composite.length == 0) {
      primes = Primes.upTo((int) Integers.floorSqrt(limit));
      composite = new byte[PRIME_SPAN / 4];
    }
    long first = range.from() | 3;
    int length = (int) ((range.to() - first + 4) / 4);
    Arrays.fill(composite, 0, length, (byte) 0);
    for (int i = 1; i < primes.length; i++) {
      int p = primes[i];
      long factor = Math.max(p, (first + p - 1) / p);
      factor += (3L * p - factor) & 3;
      for (long at = (factor * p - first) / 4; at < length; at += p) {
        composite[(int) at] = 1;
      }
    }
    for (int at = 0; at < length; at++) {
      long n = first + 4L * at;
      if (composite[at] == 0 && family.isCandidate(n) && append(rows, n, 1)) {
        return n;
      }
    }
    return range.to();
  }
}
