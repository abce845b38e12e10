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

  /**
   * Returns the bin of e/h, given 1/h. Adding a half to the numerator keeps the bin, and puts the
   * quotient 1/2h or more from its edges, which is far more than the rounding.
   */
  static int binOfRatio(int e, double inverseH) {
    return (int) ((long) (((double) e * BINS_A_UNIT + 0.5) * inverseH * 0x1p32) >> 32);
  }

  /** Returns the bin of e/√n, given that quotient to within a few roundings. */
  static int binOverRoot(int e, long n, double quotient) {
    // In fixed point the bin is the upper half, and the lower half shows whether an edge is near.
    long scaled = (long) (quotient * (BINS_A_UNIT * 0x1p32));
    if (((scaled + 2) & 0xFFFF_FFFFL) > 4 || e == 0) {
      return (int) (scaled >> 32);
    }
    int edge = (int) ((scaled + 2) >> 32);
    BigInteger left = BigInteger.valueOf((long) e * BINS_A_UNIT).pow(2);
    BigInteger right = BigInteger.valueOf(edge).pow(2).multiply(BigInteger.valueOf(n));
    return edge - (Integer.signum(e) * left.compareTo(right) < 0 ? 1 : 0);
  }

  /** Counts the first size bins of an array. */
  void addAll(int[] bins, int size) {
    int least = bins[0];
    int greatest = least;
    for (int i = 0; i < size; i++) {
      least = Math.min(least, bins[i]);
      greatest = Math.max(greatest, bins[i]);
    }
    add(least, 0);
    add(greatest, least == greatest ? size : 0);
    for (int i = 0; least < greatest && i < size; i++) {
      counts[bins[i] - first]++;
    }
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
