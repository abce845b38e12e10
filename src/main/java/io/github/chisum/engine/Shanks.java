package io.github.chisum.engine;

import io.github.chisum.arithmetic.Discriminant;
import io.github.chisum.arithmetic.Range;
import io.github.chisum.engine.shanks.Fields;
import io.github.chisum.engine.shanks.WindowSearch;

/**
 * Rows from two class numbers, h and its companion's, each found by baby steps and giant steps and
 * proved by an upper bound.
 */
final class Shanks implements Engine {
  private final Detail detail;
  private final WindowSearch search;

  Shanks(Range range, Detail detail) {
    this.detail = detail;
    int span = (int) Math.min(Rows.SPAN, range.width());
    search =
        new WindowSearch(
            range.to(), Math.min(span, Rows.CAPACITY), span, Kernels.forms(), Kernels.shanks());
  }

  @Override
  public void fill(Rows rows) {
    boolean twelfths = detail == Detail.TWELFTHS;
    Fields found =
        Contradictions.asFailedCheck(
            rows.n[0],
            () -> search.solve(rows.n, rows.size, twelfths ? Twelfths::companion : null));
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

  private static int classNumber(Fields found, int place) {
    return found.h[place] > 0
        ? found.h[place]
        : Math.toIntExact(SingleField.classNumber(new Discriminant(-found.n[place])));
  }
}
