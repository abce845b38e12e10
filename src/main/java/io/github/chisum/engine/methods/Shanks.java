package io.github.chisum.engine.methods;

import io.github.chisum.Progress;
import io.github.chisum.arithmetic.Companion;
import io.github.chisum.arithmetic.Discriminant;
import io.github.chisum.arithmetic.Integers;
import io.github.chisum.arithmetic.Range;
import io.github.chisum.arithmetic.ResidueTable;
import io.github.chisum.engine.checks.Contradictions;
import io.github.chisum.engine.kernel.Kernels;
import io.github.chisum.engine.rows.RowRequest;
import io.github.chisum.engine.rows.Rows;
import io.github.chisum.engine.shanks.SearchBatch;
import io.github.chisum.engine.shanks.ShanksLoops;
import io.github.chisum.engine.shanks.WindowSearch;
import io.github.chisum.engine.single.SingleOrder;
import io.github.chisum.forms.lanes.Powers;
import java.util.List;
import java.util.Optional;

/**
 * The method {@code shanks}: class numbers that are found by baby steps and giant steps, and proved
 * by an upper bound.
 */
public final class Shanks implements Algorithm, Algorithm.ByClassNumbers {
  @Override
  public Engine start(RowRequest request, Progress progress) {
    return new FromClassNumbers(
        request.detail(), companions -> start(request, companions, progress));
  }

  @Override
  public ClassNumbers start(RowRequest request, List<Companion> companions, Progress progress) {
    Range range = request.range();
    // Where each symbol serves only one search, fewer of them pay.
    boolean low = (range.to() * companions.get(0).t()) >> 42 == 0;
    int symbols = ResidueTable.LIMIT / (companions.size() > 1 ? 1 : low ? 4 : 2);
    WindowSearch search =
        new WindowSearch(
            range.to(),
            (int) Math.min(Rows.CAPACITY, range.width()),
            symbols,
            companions,
            Kernels.forms(),
            ShanksLoops.create());
    return (rows, h) -> {
      SearchBatch found =
          Contradictions.asFailedCheck(
              rows.n[0], () -> search.solve(rows.n, rows.omega, rows.size));
      for (int i = 0; i < companions.size(); i++) {
        for (int row = 0; row < rows.size; row++) {
          h[i][row] = classNumber(found, i * rows.size + row);
        }
      }
    };
  }

  @Override
  public Optional<ByClassNumbers> byClassNumbers() {
    return Optional.of(this);
  }

  /**
   * The lanes cannot take the greatest companions, and the plain search is some thirty times
   * slower.
   */
  @Override
  public double seconds(RowRequest request, Companion companion) {
    return request.fields()
        * 0.35
        * secondsOfRow(request.middle())
        * (request.middle() * companion.t() < (double) Powers.LIMIT ? 1 : 15);
  }

  /** The tables of residues are shared. */
  @Override
  public long heapBytesOfOne(RowRequest request) {
    return (20L << 20) + 6 * Integers.floorSqrt(request.range().to());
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

  private static int classNumber(SearchBatch found, int place) {
    return found.h[place] > 0
        ? found.h[place]
        : Math.toIntExact(SingleOrder.classNumberOf(new Discriminant(-found.n[place])));
  }
}
