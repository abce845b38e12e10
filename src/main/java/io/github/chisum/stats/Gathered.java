package io.github.chisum.stats;

import io.github.chisum.engine.Rows;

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

  /** Adds the rows to their group, and forgets them. The arrays are room to work in. */
  void drain(Rows rows, Group group, double[] values, int[] bins) {
    for (int k = 0; k < Rows.SUMS; k++) {
      addOverRoot(rows.e[k], rows.n, values, bins, group.overRoot[k]);
      addOverH(rows.e[k], bins, group.overH[k]);
      group.moments[k].merge(Moments.of(values, size));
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
