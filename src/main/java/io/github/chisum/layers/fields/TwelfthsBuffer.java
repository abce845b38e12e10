package io.github.chisum.layers.fields;

import io.github.chisum.engine.rows.Rows;
import io.github.chisum.engine.rows.Twelfths;
import io.github.chisum.stats.Bins;
import io.github.chisum.stats.Histogram;
import io.github.chisum.stats.Moments;
import io.github.chisum.stats.OverRoot;

/**
 * Fields of one kind and one octave, gathered so that each sum is tallied in tight loops. Within a
 * kind every E_k is a·h + b·E_0, with b = 0 or ±1. Doubles hold all of these exactly.
 */
final class TwelfthsBuffer {
  /** Few enough fields that the passes over them stay within the first cache. */
  private static final int CAPACITY = 1024;

  private final double[] ns = new double[CAPACITY];
  private final double[] hs = new double[CAPACITY];
  private final double[] firsts = new double[CAPACITY];
  private final double[] inverseRoots = new double[CAPACITY];
  private final double[] values = new double[CAPACITY];
  private final double[] a = new double[Rows.SUMS];
  private final int[] b = new int[Rows.SUMS];
  private int size;

  TwelfthsBuffer(int kind) {
    int[] ofH = Twelfths.ofH(Distributions.chi2(kind), Distributions.chi3(kind));
    for (int k = 0; k < Rows.SUMS; k++) {
      a[k] = (ofH[k] + Twelfths.ofG(k) * ofH[0]) / 4.0;
      b[k] = -Twelfths.ofG(k);
    }
  }

  /**
   * Takes a field that obeys the relations among twelfths, and tells whether the buffer is now
   * full.
   */
  boolean add(long n, int h, int e0) {
    ns[size] = (double) n;
    hs[size] = h;
    firsts[size] = e0;
    return ++size == CAPACITY;
  }

  boolean isEmpty() {
    return size == 0;
  }

  /** Adds the fields to their distributions, and empties the buffer. */
  void drain(Distributions group) {
    addOverH(group);
    invertRoots();
    int done = 0;
    for (int k = 0; k < Rows.SUMS; k++) {
      if ((done >> k & 1) == 0) {
        Histogram bins = new Histogram();
        Moments moments = overRoot(a[k], b[k], bins);
        // Within a kind some sums are equal.
        for (int j = k; j < Rows.SUMS; j++) {
          if (a[j] == a[k] && b[j] == b[k]) {
            group.overRoot[j].merge(bins);
            group.moments[j].merge(moments);
            done |= 1 << j;
          }
        }
      }
    }
    size = 0;
  }

  /** E_k/h is a + b·E_0/h, and a is a whole number of bins, so one count serves all six sums. */
  private void addOverH(Distributions group) {
    for (int i = 0; i < size; i++) {
      values[i] = firsts[i] / hs[i];
    }
    Histogram bins = new Histogram();
    Histogram onEdges =
        bins.addAll(
            values,
            size,
            (i, edge) -> Long.compare((long) (firsts[i] * Bins.IN_A_UNIT), edge * (long) hs[i]));
    for (int k = 0; k < Rows.SUMS; k++) {
      int shift = (int) (a[k] * Bins.IN_A_UNIT);
      if (b[k] == 0) {
        group.overH[k].add(shift, size);
      } else {
        group.overH[k].merge(b[k] > 0 ? bins : bins.negated(onEdges), shift);
      }
    }
  }

  private void invertRoots() {
    for (int i = 0; i < size; i++) {
      inverseRoots[i] = 1 / Math.sqrt(ns[i]);
    }
  }

  private Moments overRoot(double ofH, double ofFirst, Histogram bins) {
    if (ofH == 0 && ofFirst == 0) {
      bins.add(0, size);
      return Moments.ofZeros(size);
    }
    for (int i = 0; i < size; i++) {
      values[i] = (ofH * hs[i] + ofFirst * firsts[i]) * inverseRoots[i];
    }
    Histogram onEdges =
        bins.addAll(
            values,
            size,
            (i, edge) ->
                OverRoot.side(Math.round(ofH * hs[i] + ofFirst * firsts[i]), (long) ns[i], edge));
    return Moments.of(values, size, bins.negative(), onEdges.count(0));
  }
}
