package io.github.chisum.stats;

import io.github.chisum.engine.Rows;
import io.github.chisum.engine.Twelfths;

/** The rows of one kind within a short run, gathered so that each sum is tallied in tight loops. */
final class Gathered {
  /** Few enough rows that the passes over them stay within the first cache. */
  static final int RUN = 4096;

  private final int[] members = new int[RUN];
  private final double[] inverseRoots = new double[RUN];
  private final double[] inverseHs = new double[RUN];
  private int size;

  void add(int row, double inverseRoot, int h) {
    members[size] = row;
    inverseRoots[size] = inverseRoot;
    inverseHs[size++] = 1.0 / h;
  }

  boolean isEmpty() {
    return size == 0;
  }

  /**
   * Adds rows that obey the relations among twelfths to their group, and forgets them. The arrays
   * are room to work in.
   */
  void drain(Rows rows, Group group, double[] values, int[] bins) {
    long n = rows.n[members[0]];
    int[] ofH = Twelfths.ofH(Rows.chi2(n), Rows.chi3(n));
    int done = 0;
    for (int k = 0; k < Rows.SUMS; k++) {
      if ((done >> k & 1) == 0) {
        // Within a class some sums are equal, and some are a multiple of h, which may be 0.
        boolean ofHAlone = Twelfths.ofG(k) == 0;
        Moments moments = ofHAlone && ofH[k] == 0 ? Moments.ofZeros(size) : null;
        Histogram overRoot = new Histogram();
        Histogram overH = new Histogram();
        if (moments == null) {
          addOverRoot(rows.e[k], rows.n, values, bins, overRoot);
          moments = Moments.of(values, size);
        } else {
          overRoot.add(0, size);
        }
        if (ofHAlone) {
          overH.add(ofH[k] * Histogram.BINS_A_UNIT / 4, size);
        } else {
          addOverH(rows.e[k], bins, overH);
        }
        for (int j = k; j < Rows.SUMS; j++) {
          if (ofH[j] == ofH[k] && Twelfths.ofG(j) == Twelfths.ofG(k)) {
            group.overRoot[j].merge(overRoot);
            group.overH[j].merge(overH);
            group.moments[j].merge(moments);
            done |= 1 << j;
          }
        }
      }
    }
    size = 0;
  }

  private void addOverRoot(int[] e, long[] n, double[] values, int[] bins, Histogram histogram) {
    for (int i = 0; i < size; i++) {
      int row = members[i];
      values[i] = e[row] * inverseRoots[i];
      bins[i] = Histogram.binOverRoot(e[row], n[row], values[i]);
    }
    histogram.addAll(bins, size);
  }

  private void addOverH(int[] e, int[] bins, Histogram histogram) {
    for (int i = 0; i < size; i++) {
      bins[i] = Histogram.binOfRatio(e[members[i]], inverseHs[i]);
    }
    histogram.addAll(bins, size);
  }
}
