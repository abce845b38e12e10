package io.github.chisum.engine.rows;

import io.github.chisum.arithmetic.Discriminant;
import io.github.chisum.arithmetic.Integers;
import io.github.chisum.arithmetic.Primes;
import io.github.chisum.arithmetic.Range;
import java.util.Arrays;

/** Finds the fundamental discriminants of a range, and ω for each, by a segmented sieve. */
public final class Fundamentals {
  private final int[] primes;

  // One cell for each N that is 3 or 0 mod 4: the product of the odd primes found, times 16, plus
  // their number (at most 11 below 2^44). A square factor sets the cell to 0.
  private final long[] cells = new long[Rows.SPAN / 2 + 2];

  /** Prepares for every N up to the limit. */
  public Fundamentals(long limit) {
    primes = Primes.upTo((int) Integers.floorSqrt(limit));
  }

  /** Puts n and omega of the fields in a range of at most {@link Rows#SPAN} into the batch. */
  public void fill(Range range, Rows rows) {
    long from = Math.max(range.from(), 3);
    long to = range.to();
    long origin = (from + 1) / 2;
    int end = (int) (to / 2 + 2 - origin);
    rows.size = 0;
    if (from > to) {
      return;
    }
    Arrays.fill(cells, 0, end, 16);
    for (int i = 1; i < primes.length; i++) {
      int p = primes[i];
      long square = (long) p * p;
      long factor = (from + p - 1) / p;
      long ofSquare = (from + square - 1) / square;
      for (int residue = 0; residue <= 3; residue += 3) {
        for (int j = (int) (firstCell(factor, p, residue) - origin); j < end; j += 2 * p) {
          cells[j] = (cells[j] & -16) * p + (cells[j] & 15) + 1;
        }
        for (long j = firstCell(ofSquare, square, residue) - origin; j < end; j += 2 * square) {
          cells[(int) j] = 0;
        }
      }
    }
    collect(from, to, origin, rows);
  }

  /**
   * Writes a row for each N of an admissible residue, and keeps it if N is squarefree. That spares
   * a branch which the processor cannot predict.
   */
  private void collect(long from, long to, long origin, Rows rows) {
    int size = 0;
    for (long n = Discriminant.hasFundamentalResidue(from) ? from : next(from);
        n <= to;
        n = next(n)) {
      long cell = cells[(int) ((n >> 1) + 1 - origin)];
      long odd = n >> Long.numberOfTrailingZeros(n);
      rows.n[size] = n;
      rows.omega[size] = (int) ((cell & 15) + (~n & 1) + (((cell >> 4) - odd) >>> 63));
      size += (int) ((15 - cell) >>> 63);
    }
    rows.size = size;
  }

  /**
   * Returns the next N that is 3 mod 4, or 4 or 8 mod 16. The constant has the distance from each
   * residue mod 16.
   */
  private static long next(long n) {
    return n + (0x4123_4123_1123_1123L >>> (4 * n) & 15);
  }

  /**
   * Returns the cell, n/2 + 1, of the least n = k·m in a class mod 4, for an odd m and k from a
   * least factor on.
   */
  private static long firstCell(long least, long m, int residue) {
    return (((least + ((residue * m - least) & 3)) * m) >> 1) + 1;
  }

  /** Counts the fields of a range by Möbius inversion, with no use of the sieve above. */
  public static long count(Range range) {
    int root = (int) Integers.floorSqrt(range.to());
    byte[] mu = moebius(root);
    long count = 0;
    for (int m = 1; m <= root; m += 2) {
      // An odd square is 1 mod 8, so dividing by it keeps the admissible residues.
      long square = (long) m * m;
      long below = Math.max(range.from() - 1, 0);
      count += mu[m] * (admissible(range.to() / square) - admissible(below / square));
    }
    return count;
  }

  /** Returns Möbius's function up to a limit. */
  public static byte[] moebius(int limit) {
    byte[] mu = new byte[limit + 1];
    Arrays.fill(mu, (byte) 1);
    for (int p : Primes.upTo(limit)) {
      for (int multiple = p; multiple <= limit; multiple += p) {
        mu[multiple] = (byte) (multiple / p % p == 0 ? 0 : -mu[multiple]);
      }
    }
    return mu;
  }

  private static long admissible(long x) {
    return (x + 1) / 4 + (x + 12) / 16 + (x + 8) / 16;
  }
}
