package io.github.chisum.layers.groups;

import io.github.chisum.CheckFailedException;
import io.github.chisum.arithmetic.Discriminant;
import io.github.chisum.arithmetic.Integers;
import io.github.chisum.arithmetic.Primes;
import io.github.chisum.arithmetic.WindowFactors;
import io.github.chisum.engine.checks.Contradictions;
import io.github.chisum.engine.kernel.Kernels;
import io.github.chisum.engine.rows.Laws;
import io.github.chisum.engine.rows.Rows;
import io.github.chisum.forms.ClassGroup;
import io.github.chisum.forms.Redei;
import io.github.chisum.forms.lanes.FormArray;
import io.github.chisum.forms.lanes.FormPowers;
import io.github.chisum.forms.lanes.Powers;
import java.util.Arrays;

/**
 * The class groups of rows whose h is known. Most odd parts are cyclic, which h or one power of a
 * form shows. Genus theory and Rédei's matrix settle most 2-parts. The plain version takes the
 * rest, about one row in 25.
 */
public final class GroupFinder {
  /** A form fails to show a cyclic p-part with chance 1/p, so few are left after this many. */
  private static final int TRIES = 4;

  private final Powers powers = new Powers(Kernels.forms());
  private final FormPowers formPowers = new FormPowers(Kernels.forms());
  private final Redei redei = new Redei();
  private final WindowFactors window;
  private final long[] oddPrimes = new long[WindowFactors.MOST];
  private final Groups groups = new Groups();
  private final int[] factors = new int[Groups.MOST];

  /** By m/2 for odd m, a prime whose square divides m, or 0. Few h have an odd part beyond it. */
  private final short[] squares;

  // The p-parts that may not be cyclic, by ascending row. An h below 2^30 has at most four.
  private final int[] rowOf = new int[4 * Rows.CAPACITY];
  private final int[] primeOf = new int[rowOf.length];
  private final long[] n = new long[rowOf.length];
  private final int[] exponents = new int[rowOf.length];
  private int open;

  // The forms that seem to show a cyclic p-part, each with its N and its p.
  private final FormArray witnesses = new FormArray(Rows.CAPACITY);
  private final long[] witnessN = new long[Rows.CAPACITY];
  private final int[] witnessPrimes = new int[Rows.CAPACITY];
  private int witnessCount;

  private final int skipped;

  /** Prepares for every N up to the limit. */
  public GroupFinder(long limit) {
    this(limit, 0);
  }

  /**
   * Prepares for every N up to the limit, and passes over the forms of the first few split primes.
   */
  GroupFinder(long limit, int skipped) {
    this.skipped = skipped;
    window = new WindowFactors(limit);
    squares = new short[(int) Math.min(1 << 21, 2 * Integers.floorSqrt(limit) + 1)];
    int[] primes = Primes.upTo((int) Integers.floorSqrt(2L * squares.length));
    for (int i = 1; i < primes.length; i++) {
      int square = primes[i] * primes[i];
      for (int half = square / 2; half < squares.length; half += square) {
        squares[half] = (short) primes[i];
      }
    }
  }

  /**
   * Returns the groups of the rows, in memory that the next call uses again.
   *
   * @throws CheckFailedException if a group does not fit its h
   */
  public Groups of(Rows rows) {
    Laws.checkGenus(rows);
    Contradictions.asFailedCheck(rows, () -> find(rows));
    groups.check(rows);
    return groups;
  }

  private void find(Rows rows) {
    listSquares(rows);
    for (int attempt = 0; attempt < TRIES; attempt++) {
      dropCyclic(skipped + attempt);
    }
    checkWitnesses();
    window.sieve(rows.n, rows.size, row -> needsFourRank(rows, row));
    int next = 0;
    for (int row = 0; row < rows.size; row++) {
      int h = rows.h[row];
      int rank = twoPart(rows, row);
      int cyclic = h >> Integer.numberOfTrailingZeros(h);
      for (; next < open && rowOf[next] == row; next++) {
        long[] part = sylow(rows, row, primeOf[next]);
        for (int i = 0; i < part.length; i++) {
          factors[i] = (int) part[i] * (i < rank ? factors[i] : 1);
          cyclic /= (int) part[i];
        }
        rank = Math.max(rank, part.length);
      }
      factors[0] = cyclic * (rank > 0 ? factors[0] : 1);
      groups.set(row, factors, h == 1 ? 0 : Math.max(rank, 1));
    }
  }

  private void listSquares(Rows rows) {
    open = 0;
    for (int row = 0; row < rows.size; row++) {
      int h = rows.h[row];
      int odd = h >> Integer.numberOfTrailingZeros(h);
      for (int p = squared(odd); p > 0; p = squared(odd)) {
        rowOf[open] = row;
        primeOf[open] = p;
        n[open] = rows.n[row];
        exponents[open++] = (h >> (rows.omega[row] - 1)) / p;
        while (odd % p == 0) {
          odd /= p;
        }
      }
    }
  }

  private int squared(int odd) {
    if (odd / 2 < squares.length) {
      return squares[odd / 2];
    }
    return (int)
        Arrays.stream(Primes.dividing(odd)).filter(p -> odd % (p * p) == 0).findAny().orElse(0);
  }

  /** If f^(h/p) is not 1, then f has a power whose order is the whole of h's power of p. */
  private void dropCyclic(int splitPrime) {
    powers.raise(
        n,
        exponents,
        open,
        splitPrime,
        (item, a, b, c) -> {
          if (!Powers.isAmbiguous(a, b, c)) {
            if (witnessCount == witnessN.length) {
              checkWitnesses();
            }
            witnesses.accept(witnessCount, a, b, c);
            witnessN[witnessCount] = n[item];
            witnessPrimes[witnessCount++] = primeOf[item];
            primeOf[item] = 0;
          }
        });
    int kept = 0;
    for (int item = 0; item < open; item++) {
      rowOf[kept] = rowOf[item];
      n[kept] = n[item];
      exponents[kept] = exponents[item];
      primeOf[kept] = primeOf[item];
      kept += primeOf[item] > 0 ? 1 : 0;
    }
    open = kept;
  }

  /**
   * A wrong composition also gives a form g that is not 1. The right g has g^p = 1 as well, and a
   * wrong one hardly ever. The exponents leave out a factor 2, so here 1 means an ambiguous form.
   */
  private void checkWitnesses() {
    int count = witnessCount;
    witnessCount = 0;
    formPowers.raise(
        witnessN,
        witnesses,
        witnessPrimes,
        count,
        (item, a, b, c) -> {
          Powers.requireDiscriminant(witnessN[item], a, b, c);
          if (!Powers.isAmbiguous(a, b, c)) {
            throw new CheckFailedException(
                witnessN[item],
                "the form that shows a cyclic "
                    + witnessPrimes[item]
                    + "-part breaks the group law");
          }
        });
  }

  /** Tells whether h and ω leave the 2-part open. */
  private static boolean needsFourRank(Rows rows, int row) {
    return rows.omega[row] > 2 && Integer.numberOfTrailingZeros(rows.h[row]) > rows.omega[row];
  }

  /** Puts the 2-part into factors, and returns its rank. */
  private int twoPart(Rows rows, int row) {
    int rank = rows.omega[row] - 1;
    int spare = Integer.numberOfTrailingZeros(rows.h[row]) - rank;
    int fourRank =
        needsFourRank(rows, row)
            ? redei.checkedFourRank(
                rows.n[row], oddPrimes, window.oddPrimes(row, rows.n[row], oddPrimes))
            : Math.min(spare, 1);
    if (fourRank > spare || (fourRank == 0 && spare > 0)) {
      throw new CheckFailedException(
          rows.n[row], "h = " + rows.h[row] + " does not fit the 4-rank " + fourRank);
    }
    if (fourRank > 1 && spare - fourRank > 1) {
      long[] part = sylow(rows, row, 2);
      Arrays.setAll(factors, i -> i < part.length ? (int) part[i] : 1);
      return part.length;
    }
    for (int i = 0; i < rank; i++) {
      factors[i] = i < fourRank ? 4 : 2;
    }
    factors[0] <<= spare - fourRank;
    return rank;
  }

  private static long[] sylow(Rows rows, int row, int p) {
    long n = rows.n[row];
    return Contradictions.asFailedCheck(
        n, () -> ClassGroup.sylow(new Discriminant(-n), rows.h[row], p));
  }
}
