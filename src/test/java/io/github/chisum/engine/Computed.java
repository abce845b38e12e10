package io.github.chisum.engine;

import io.github.chisum.Naive;
import io.github.chisum.Progress;
import io.github.chisum.arithmetic.Range;
import io.github.chisum.engine.rows.Block;
import io.github.chisum.engine.rows.Fundamentals;
import io.github.chisum.engine.rows.Method;
import io.github.chisum.engine.rows.RowRequest;
import io.github.chisum.engine.rows.Rows;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Rows as lists of n, h, ω and the six sums, for comparing. */
final class Computed {
  private Computed() {}

  static List<List<Long>> rows(long from, long to, Method method) {
    return rows(new Block(new Range(from, to), method).wholeRows());
  }

  static List<List<Long>> rows(RowRequest request) {
    BlockRows source = new BlockRows(request, Progress.NONE);
    List<List<Long>> all = new ArrayList<>();
    while (source.next()) {
      all.addAll(of(source.rows()));
    }
    return all;
  }

  static List<List<Long>> of(Rows rows) {
    return IntStream.range(0, rows.size)
        .mapToObj(
            i ->
                row(
                    rows.n[i],
                    rows.h[i],
                    rows.omega[i],
                    Arrays.stream(rows.e).mapToLong(e -> e[i]).toArray()))
        .toList();
  }

  static List<List<Long>> naive(long from, long to) {
    return Arrays.stream(Naive.fields(from, to))
        .mapToObj(n -> row(n, Naive.classNumber(n), Naive.omega(n), Naive.sums(n, 12)))
        .toList();
  }

  static Rows blank(Range range) {
    Rows rows = new Rows();
    new Fundamentals(range.to()).fill(range, rows);
    return rows;
  }

  private static List<Long> row(long n, long h, long omega, long[] e) {
    return List.of(n, h, omega, e[0], e[1], e[2], e[3], e[4], e[5]);
  }
}
