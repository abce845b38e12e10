package io.github.chisum.engine.rows;

import io.github.chisum.arithmetic.Range;
import java.util.Arrays;

/**
 * A batch of fields in primitive columns, by ascending N. It is filled again for each batch.
 *
 * <p>Ints suffice: h ≤ √N·(ln N + 2)/π is below 2^26 up to N = 2^44, and by the Pólya–Vinogradov
 * inequality every |E_k| ≤ √N·ln N is below 2^27.
 */
public final class Rows {
  /** The most values of N that one batch of all the fields spans. */
  public static final int SPAN = 1 << 16;

  /** At most 6 in 16 integers can be the N of a field. */
  public static final int CAPACITY = SPAN / 16 * 6;

  /** E_0(12) … E_5(12) are stored; the other six are their negatives. */
  public static final int SUMS = 6;

  public final long[] n = new long[CAPACITY];
  public final int[] h = new int[CAPACITY];
  public final int[][] e = new int[SUMS][CAPACITY];
  public final int[] omega = new int[CAPACITY];
  public final boolean[] fullCheck = new boolean[CAPACITY];
  public int size;

  /** Returns χ(2) for the field of discriminant −n. */
  public static int chi2(long n) {
    return (int) (n & 1) * ((int) (n >> 1 & 2) - 1);
  }

  /** Returns χ(3) for the field of discriminant −n. */
  public static int chi3(long n) {
    int residue = (int) (n % 3);
    return (residue >> 1) - (residue & 1);
  }

  /** Returns 12h/w for a field with w units, which is 6·√N·L(1, χ)/π. */
  public long weighted(int row) {
    return (n[row] == 3 ? 2L : n[row] == 4 ? 3L : 6L) * h[row];
  }

  /** Returns how many of the rows the full formula has confirmed. */
  public int fullChecks() {
    int count = 0;
    for (int row = 0; row < size; row++) {
      count += fullCheck[row] ? 1 : 0;
    }
    return count;
  }

  /** Returns the index of the first row with at least this N, or the size. */
  public int indexFrom(long least) {
    int found = Arrays.binarySearch(n, 0, size, least);
    return found < 0 ? -found - 1 : found;
  }

  /** Drops the rows outside a range. */
  public void retain(Range range) {
    int from = indexFrom(range.from());
    size = indexFrom(range.to() + 1) - from;
    for (Object column :
        new Object[] {n, h, omega, fullCheck, e[0], e[1], e[2], e[3], e[4], e[5]}) {
      System.arraycopy(column, from, column, 0, size);
    }
  }

  public void set(int row, Sums sums) {
    h[row] = Math.toIntExact(sums.h());
    for (int k = 0; k < SUMS; k++) {
      e[k][row] = Math.toIntExact(sums.e(k));
    }
  }

  /** Returns the share of a range that lies up to the last of these rows. */
  public double shareOf(Range range) {
    return size == 0 ? 0 : (double) (n[size - 1] - range.from() + 1) / (double) range.width();
  }
}
