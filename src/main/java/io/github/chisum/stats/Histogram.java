package io.github.chisum.stats;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.io.Serializable;
import java.math.BigInteger;

/** Counts in the bins [j/32, (j + 1)/32), over as many j as the values need. */
final class Histogram implements Serializable {
  static final int BINS_A_UNIT = 32;

  private static final long serialVersionUID = 1;

  private int first;
  private long[] counts = new long[0];

  /** Returns the bin of e/h. A quotient of ints is never rounded across an integer. */
  static int binOfRatio(int e, int h) {
    return (int) Math.floor((double) e * BINS_A_UNIT / h);
  }

  /** Returns the bin of e/√n, given that quotient to within a few roundings. */
  static int binOverRoot(int e, long n, double quotient) {
    double scaled = quotient * BINS_A_UNIT;
    double edge = Math.rint(scaled);
    if (Math.abs(scaled - edge) > 1e-9 || e == 0) {
      return (int) Math.floor(scaled);
    }
    BigInteger left = BigInteger.valueOf((long) e * BINS_A_UNIT).pow(2);
    BigInteger right = BigInteger.valueOf((long) edge).pow(2).multiply(BigInteger.valueOf(n));
    return (int) edge - (Integer.signum(e) * left.compareTo(right) < 0 ? 1 : 0);
  }

  void add(int bin, long count) {
    if (bin < first || bin >= first + counts.length) {
      grow(bin);
    }
    counts[bin - first] += count;
  }

  private void grow(int bin) {
    if (counts.length == 0) {
      first = bin;
    }
    int from = Math.min(first, bin - 8);
    long[] wider = new long[Math.max(first + counts.length, bin + 8) - from];
    System.arraycopy(counts, 0, wider, first - from, counts.length);
    first = from;
    counts = wider;
  }

  /** Receives the bins that are not empty, ascending. */
  interface Visitor {
    void visit(int bin, long count);
  }

  void forEach(Visitor visitor) {
    for (int i = 0; i < counts.length; i++) {
      if (counts[i] > 0) {
        visitor.visit(first + i, counts[i]);
      }
    }
  }

  void merge(Histogram other) {
    other.forEach(this::add);
  }

  void write(DataOutput out) throws IOException {
    out.writeInt(first);
    Longs.write(counts, out);
  }

  static Histogram read(DataInput in) throws IOException {
    Histogram histogram = new Histogram();
    histogram.first = in.readInt();
    histogram.counts = Longs.read(in);
    return histogram;
  }
}
