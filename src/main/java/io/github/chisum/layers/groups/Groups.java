package io.github.chisum.layers.groups;

import io.github.chisum.CheckFailedException;
import io.github.chisum.arithmetic.Discriminant;
import io.github.chisum.engine.rows.Rows;
import io.github.chisum.engine.single.SingleOrder;
import io.github.chisum.table.codec.ColumnBatch;
import java.util.Arrays;

/** The class groups of a batch of {@link Rows}: each row's cyclic factors, largest first. */
public final class Groups {
  /** A group has at most log₂ h factors, and h is below 2^30. */
  public static final int MOST = 30;

  /** Row i has the factors from starts[i] up to starts[i + 1]. */
  public final int[] starts = new int[Rows.CAPACITY + 1];

  private int[] factors = new int[4 * Rows.CAPACITY];

  public int rank(int row) {
    return starts[row + 1] - starts[row];
  }

  public int factor(int row, int i) {
    return factors[starts[row] + i];
  }

  public long[] of(int row) {
    return Arrays.stream(factors, starts[row], starts[row + 1]).asLongStream().toArray();
  }

  /** Gives a row its first rank factors of an array. Rows are set in order. */
  public void set(int row, int[] values, int rank) {
    if (starts[row] + rank > factors.length) {
      factors = Arrays.copyOf(factors, 2 * factors.length);
    }
    for (int i = 0; i < rank; i++) {
      factors[starts[row] + i] = values[i];
    }
    starts[row + 1] = starts[row] + rank;
  }

  /**
   * Checks each group against its row's h, and against the 2-rank that genus theory gives.
   *
   * @throws CheckFailedException at the first that does not fit
   */
  public void check(Rows rows) {
    for (int row = 0; row < rows.size; row++) {
      long order = 1;
      int even = 0;
      boolean chain = true;
      for (int i = 0; chain && i < rank(row); i++) {
        int factor = factor(row, i);
        chain = factor > 1 && order <= rows.h[row] && (i == 0 || factor(row, i - 1) % factor == 0);
        order *= factor;
        even += ~factor & 1;
      }
      if (!chain || order != rows.h[row] || even != rows.omega[row] - 1) {
        throw new CheckFailedException(
            rows.n[row],
            Arrays.toString(of(row))
                + " is no group of order h = "
                + rows.h[row]
                + " and 2-rank "
                + (rows.omega[row] - 1));
      }
    }
  }

  /**
   * Finds the group of a row again by the plain version.
   *
   * @throws CheckFailedException if it differs
   */
  public void recompute(Rows rows, int row) {
    requireEqual(rows, row, SingleOrder.groupOf(new Discriminant(-rows.n[row]), rows.h[row]));
  }

  /**
   * Compares every group with one that was found again.
   *
   * @throws CheckFailedException at the first that differs
   */
  void compare(Rows rows, Groups again) {
    for (int row = 0; row < rows.size; row++) {
      if (!Arrays.equals(
          factors,
          starts[row],
          starts[row + 1],
          again.factors,
          again.starts[row],
          again.starts[row + 1])) {
        requireEqual(rows, row, again.of(row));
      }
    }
  }

  private void requireEqual(Rows rows, int row, long[] again) {
    if (!Arrays.equals(of(row), again)) {
      throw new CheckFailedException(
          rows.n[row],
          "the group is given as "
              + Arrays.toString(of(row))
              + ", but its forms make "
              + Arrays.toString(again));
    }
  }

  /** Copies the groups into a batch of the layer, which has as many rows. */
  public void copyTo(ColumnBatch batch) {
    System.arraycopy(starts, 0, batch.starts, 0, batch.size + 1);
    long[] elements = batch.elements(starts[batch.size]);
    for (int i = 0; i < starts[batch.size]; i++) {
      elements[i] = factors[i];
    }
  }

  /**
   * Takes the groups from a stored batch. A factor that is no int becomes 0, which {@link #check}
   * refuses.
   */
  public void load(ColumnBatch batch) {
    System.arraycopy(batch.starts, 0, starts, 0, batch.size + 1);
    long[] elements = batch.elements(0);
    factors = factors.length < elements.length ? new int[elements.length] : factors;
    for (int i = 0; i < starts[batch.size]; i++) {
      factors[i] = (int) elements[i] == elements[i] ? (int) elements[i] : 0;
    }
  }
}
