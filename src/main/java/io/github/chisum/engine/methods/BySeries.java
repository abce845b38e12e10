package io.github.chisum.engine.methods;

import io.github.chisum.Progress;
import io.github.chisum.arithmetic.Discriminant;
import io.github.chisum.arithmetic.Integers;
import io.github.chisum.engine.rows.Detail;
import io.github.chisum.engine.rows.Laws;
import io.github.chisum.engine.rows.RowRequest;
import io.github.chisum.engine.rows.Rows;
import io.github.chisum.engine.series.Series;

/** The method {@code series}: each row by itself, in about √N steps. */
public final class BySeries implements Algorithm {
  @Override
  public Engine start(RowRequest request, Progress progress) {
    return batch -> fill(batch, request.detail());
  }

  private static void fill(Rows batch, Detail detail) {
    for (int row = 0; row < batch.size; row++) {
      Discriminant d = new Discriminant(-batch.n[row]);
      if (detail == Detail.TWELFTHS) {
        batch.set(row, Series.sums(d, 12));
      } else {
        batch.h[row] = Math.toIntExact(Series.sums(d, 1).h());
      }
    }
    Laws.check(batch, detail);
  }

  /** Returns the nominal time in which the series gives the sums of one field in a base. */
  public static double secondsOfField(double n, int base) {
    return 140 * Math.sqrt(n * base / 12) / 1e9;
  }

  @Override
  public double gridSeconds(RowRequest request) {
    return request.fields()
        * (request.shareOfWork(0.3) * secondsOfField(request.middle(), 12) + Grid.SECONDS_A_ROW);
  }

  @Override
  public long heapBytes(RowRequest request) {
    return 4 * Integers.floorSqrt(request.range().to());
  }

  @Override
  public int seriesSamples(RowRequest request) {
    return 0;
  }

  @Override
  public int directCandidates(RowRequest request) {
    return Samples.COUNT;
  }
}
