package io.github.chisum.engine.methods;

import io.github.chisum.CheckFailedException;
import io.github.chisum.Progress;
import io.github.chisum.arithmetic.Discriminant;
import io.github.chisum.engine.direct.Period;
import io.github.chisum.engine.kernel.Kernel;
import io.github.chisum.engine.kernel.Kernels;
import io.github.chisum.engine.rows.Laws;
import io.github.chisum.engine.rows.RowRequest;
import io.github.chisum.engine.rows.Rows;
import io.github.chisum.engine.rows.Sums;

/**
 * The paper's computation for one field: the twelfths by adding up χ, h by the short sum, and h
 * again by the full formula (1.1), whose sum takes every x of the period and uses no symmetry.
 */
public final class Direct implements Engine {
  /** The method {@code direct}. */
  public static final class Definition implements Algorithm {
    @Override
    public Engine start(RowRequest request, Progress progress) {
      return new Direct(Kernels.create());
    }

    /** A term costs more as the tables outgrow the caches. */
    @Override
    public double gridSeconds(RowRequest request) {
      double n = request.middle();
      return request.fields()
          * ((0.075 * n * (1 + Math.min(n, 1e9) / 2.5e8) + 5_000) / 1e9 + Grid.SECONDS_A_ROW);
    }

    /**
     * It keeps a bit for each residue of the greatest prime, which is N/3 at most, with room to
     * grow.
     */
    @Override
    public long heapBytes(RowRequest request) {
      return request.range().to() / 16;
    }

    /** Every row has the full formula, so no samples are needed. */
    @Override
    public int seriesSamples(RowRequest request) {
      return 0;
    }
  }

  private final Period period;

  public Direct(Kernel kernel) {
    period = new Period(kernel);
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
  public Sums sums(Discriminant d) {
    long n = d.n();
    long[] ends = new long[Rows.SUMS];
    for (int k = 0; k < Rows.SUMS; k++) {
      ends[k] = (k + 1) * n / 12;
    }
    long[] s = new long[Rows.SUMS];
    long moment = period.add(d, ends, s);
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
}
