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

  /**
   * Returns the 4-rank for the fundamental discriminant −n, given its odd primes in ascending
   * order.
   */
  public int fourRank(long n, long[] primes, int count) {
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
        matrix[count] ^= (Kronecker.symbol(primes[i] & 7, 2) >>> 31) << i;
      }
    }
    int size = count + (int) (~n & 1);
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
