package io.github.chisum.engine.methods;

import io.github.chisum.arithmetic.Companion;
import io.github.chisum.arithmetic.Discriminant;
import io.github.chisum.engine.rows.Detail;
import io.github.chisum.engine.rows.Laws;
import io.github.chisum.engine.rows.Rows;
import io.github.chisum.engine.rows.Twelfths;
import io.github.chisum.engine.series.Series;
import java.util.List;
import java.util.function.Function;

/** Rows from h and, for the twelfths, the class number of the companion Q(√(3D)). */
final class FromClassNumbers implements Engine {
  private final ClassNumbers source;
  private final int[][] h;

  /** Takes a way to start on the class numbers of some companions. */
  FromClassNumbers(Detail detail, Function<List<Companion>, ClassNumbers> start) {
    List<Companion> wanted =
        detail == Detail.TWELFTHS
            ? List.of(Companion.SELF, Companion.TWELVE)
            : List.of(Companion.SELF);
    source = start.apply(wanted);
    h = new int[wanted.size()][Rows.CAPACITY];
  }

  @Override
  public void fill(Rows rows) {
    source.fill(rows, h);
    for (int row = 0; row < rows.size; row++) {
      long n = rows.n[row];
      rows.h[row] = h[0][row];
      Laws.checkGenus(n, "h", rows.h[row], rows.omega[row]);
      if (n <= 4) {
        // The companion formula leaves out −3 and −4.
        rows.set(row, Series.sums(new Discriminant(-n), 12));
      } else if (h.length > 1) {
        Twelfths.fill(rows, row, h[1][row]);
      }
    }
  }
}
