package io.github.chisum.engine.methods;

import io.github.chisum.Internal;
import io.github.chisum.arithmetic.Discriminant;
import io.github.chisum.arithmetic.Integers;
import io.github.chisum.arithmetic.Range;
import io.github.chisum.arithmetic.ResidueTable;
import io.github.chisum.engine.Detail;
import io.github.chisum.engine.Grid;
import io.github.chisum.engine.Kernels;
import io.github.chisum.engine.Laws;
import io.github.chisum.engine.RowRequest;
import io.github.chisum.engine.Rows;
import io.github.chisum.engine.Series;
import io.github.chisum.engine.Twelfths;
import io.github.chisum.engine.checks.Contradictions;
import io.github.chisum.engine.shanks.SearchBatch;
import io.github.chisum.engine.shanks.WindowSearch;
import io.github.chisum.engine.single.SingleField;

/**
 * Rows from two class numbers, h and its companion's, each found by baby steps and giant steps and
 * proved by an upper bound.
 */
@Internal
public final class Shanks implements Engine {
  /** The method {@code shanks}. */
  public static final class Definition implements Algorithm {
    @Override
    public Engine start(RowRequest request, Runnable cancelCheck) {
      return new Shanks(request.range(), request.detail());
    }

    @Override
    public double seconds(RowRequest request) {
      return 0.7 * gridSeconds(request);
    }

    @Override
    public double gridSeconds(RowRequest request) {
      double n = request.middle();
      double rows = request.fields();
      // A family pays for the symbols at the N that it lacks, up to the cost of looking them up row
      // by row.
      double skipped = Math.min((request.block().fields() - rows) * 1e-7, rows * 1e-5);
      return 0.2
          + skipped
          + rows * (request.shareOfWork(0.5) * secondsOfRow(n) + Grid.SECONDS_A_ROW)
          + Math.min(rows, seriesSamples(request)) * BySeries.secondsOfField(n, 12);
    }

    private static double secondsOfRow(double n) {
      return 450e-9 * Math.max(12, Math.log(n + 1) / Math.log(2) - 20);
    }

    @Override
    public long leastWidth(long forFewBlocks) {
      return forFewBlocks;
    }

    /** It keeps the tables of residues, the arrays of the lanes, and the sieves of primes. */
    @Override
    public long heapBytes(RowRequest request) {
      return (64L << 20) + 6 * Integers.floorSqrt(request.range().to());
    }

    /** Takes as many as the series computes in a tenth of the block's time, and at least two. */
    @Override
    public int seriesSamples(RowRequest request) {
      double n = (double) request.range().to() + 1;
      return (int)
          Math.max(
              2, request.fields() * secondsOfRow(n) / 9 / (BySeries.secondsOfField(n, 12) + 50e-6));
    }

    @Override
    public int format() {
      return 2;
    }
  }

  private final Detail detail;
  private final WindowSearch search;

  Shanks(Range range, Detail detail) {
    this.detail = detail;
    // Without companions each symbol serves only one search, so fewer of them pay.
    int symbols =
        ResidueTable.LIMIT / (detail == Detail.TWELFTHS ? 1 : range.to() >> 42 == 0 ? 4 : 2);
    search =
        new WindowSearch(
            range.to(),
            (int) Math.min(Rows.CAPACITY, range.width()),
            symbols,
            Kernels.forms(),
            Kernels.shanks());
  }

  @Override
  public void fill(Rows rows) {
    boolean twelfths = detail == Detail.TWELFTHS;
    SearchBatch found =
        Contradictions.asFailedCheck(
            rows.n[0],
            () ->
                search.solve(rows.n, rows.omega, rows.size, twelfths ? Twelfths::companion : null));
    for (int row = 0; row < rows.size; row++) {
      long n = rows.n[row];
      rows.h[row] = classNumber(found, row);
      Laws.checkGenus(n, "h", rows.h[row], rows.omega[row]);
      if (n <= 4) {
        // The companion formula leaves out −3 and −4.
        rows.set(row, Series.sums(new Discriminant(-n), 12));
      } else if (twelfths) {
        Twelfths.fill(rows, row, classNumber(found, rows.size + row));
      }
    }
  }

  private static int classNumber(SearchBatch found, int place) {
    return found.h[place] > 0
        ? found.h[place]
        : Math.toIntExact(SingleField.classNumber(new Discriminant(-found.n[place])));
  }
}
