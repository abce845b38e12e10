package io.github.chisum.forms;

import io.github.chisum.Internal;
import io.github.chisum.arithmetic.Kronecker;
import java.util.Arrays;

/**
 * The 4-rank of a class group: ω − 1, less the rank over F₂ of Rédei's matrix. Off its diagonal
 * that has a 1 where (d_j/p_i) = −1, for the prime discriminants d_j of D and their primes p_i.
 * Each row adds up to 0.
 */
@Internal
public final class Redei {
  private final int[] matrix = new int[Long.SIZE / 4];
  private final int[] reversed = new int[matrix.length];

  /**
   * Returns the 4-rank for the fundamental discriminant −n, given its odd primes in ascending
   * order.
   */
  public int fourRank(long n, long[] primes, int count) {
    fill(n, primes, count);
    return eliminate(matrix, count + (int) (~n & 1));
  }

  /**
   * Returns the 4-rank after checking the matrix. The diagonal is filled in so that each row adds
   * up to 0, and is compared here with its own symbol ((D/d_i)/p_i). One wrong symbol breaks that.
   * The rank is then taken twice, with the rows in opposite orders.
   */
  public int checkedFourRank(long n, long[] primes, int count) {
    fill(n, primes, count);
    for (int i = 0; i < count; i++) {
      long others = -n / (primes[i] % 4 == 1 ? primes[i] : -primes[i]);
      if (Kronecker.symbol(others, primes[i]) >>> 31 != (matrix[i] >> i & 1)) {
        throw new IllegalStateException("D = -" + n + ": the symbols of Rédei's matrix disagree.");
      }
    }
    int size = count + (int) (~n & 1);
    for (int i = 0; i < size; i++) {
      reversed[i] = matrix[size - 1 - i];
    }
    int fourRank = eliminate(matrix, size);
    if (fourRank != eliminate(reversed, size)) {
      throw new IllegalStateException("D = -" + n + ": Rédei's matrix has two different ranks.");
    }
    return fourRank;
  }

  private void fill(long n, long[] primes, int count) {
    // The last row and the last column are those of the prime 2. As each row adds up to 0, that
    // column is left out.
    Arrays.fill(matrix, 0);
    for (int i = 0; i < count; i++) {
      for (int j = i + 1; j < count; j++) {
        // (d_i/p_j) is (p_j/p_i), and (d_j/p_i) differs from it just when both primes are 3 mod 4.
        int below = Kronecker.symbol(primes[j], primes[i]) >>> 31;
        int above = below ^ (int) ((primes[i] & primes[j]) >> 1 & 1);
        matrix[j] ^= below << i ^ below << j;
        matrix[i] ^= above << j ^ above << i;
      }
    }
    if (n % 2 == 0) {
      long even = -n;
      for (int i = 0; i < count; i++) {
        even /= primes[i] % 4 == 1 ? primes[i] : -primes[i];
      }
      for (int i = 0; i < count; i++) {
        matrix[i] ^= (Kronecker.symbol(even, primes[i] & 7) >>> 31) << i;
        // (d_i/2) is −1 just when p_i is ±3 mod 8.
        matrix[count] ^= (int) ((primes[i] >> 1 ^ primes[i] >> 2) & 1) << i;
      }
    }
  }

  /** Returns size − 1, less the rank of the matrix. */
  private static int eliminate(int[] matrix, int size) {
    int rank = 0;
    for (int i = 0; i < size; i++) {
      int pivot = Integer.lowestOneBit(matrix[i]);
      rank += pivot == 0 ? 0 : 1;
      for (int j = i + 1; j < size; j++) {
        matrix[j] ^= (matrix[j] & pivot) == 0 ? 0 : matrix[i];
      }
    }
    return size - 1 - rank;
  }
}
