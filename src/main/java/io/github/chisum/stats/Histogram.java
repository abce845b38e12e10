package io.github.chisum.stats;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.io.Serializable;
import java.util.function.IntBinaryOperator;

/** Counts in the bins [j/32, (j + 1)/32), over as many j as the values need. */
public final class Histogram implements Serializable {
  private static final long serialVersionUID = 1;

  private int first;
  private long[] counts = new long[0];

  /**
   * Counts the first size values of an array, which are below 2^26 and right to within a few
   * roundings. For one close to an edge, side takes its index and the edge, and gives the exact
   * sign of their difference. Returns the counts of those that lie just on an edge.
   */
  public Histogram addAll(double[] values, int size, IntBinaryOperator side) {
    Histogram onEdges = new Histogram();
    for (int i = addClear(values, 0, size); i < size; i = addClear(values, i + 1, size)) {
      long scaled = scaled(values[i]);
      int bin = (int) (scaled >> 16);
      int sign = (short) scaled == 0 ? side.applyAsInt(i, bin) : 1;
      add(sign < 0 ? bin - 1 : bin, 1);
      if (sign == 0) {
        onEdges.add(bin, 1);
      }
    }
    return onEdges;
  }

  /** Counts values until one is close to an edge or needs a new bin, and returns its index. */
  private int addClear(double[] values, int from, int to) {
    for (int i = from; i < to; i++) {
      long scaled = scaled(values[i]);
      int index = (int) (scaled >> 16) - first;
      if ((short) scaled == 0 || index < 0 || index >= counts.length) {
        return i;
      }
      counts[index]++;
    }
    return to;
  }

  /**
   * Rounds to a unit of 2^-16 bins, which leaves an error below one unit. Bits 16 to 47 are then
   * the bin, unless the bits below them are 0.
   */
  private static long scaled(double value) {
    return Double.doubleToRawLongBits(value + 0x1.8p52 / Bins.IN_A_UNIT / 0x1p16);
  }

  /** Returns the histogram of the negatives, given those of the values that lie on an edge. */
  public Histogram negated(Histogram onEdges) {
    Histogram negated = new Histogram();
    negated.first = -first - counts.length;
    negated.counts = new long[counts.length + 1];
    for (int bin = first; bin < first + counts.length; bin++) {
      negated.add(-bin - 1, count(bin) - onEdges.count(bin));
      negated.add(-bin, onEdges.count(bin));
    }
    return negated;
  }

  public long count(int bin) {
    return bin < first || bin >= first + counts.length ? 0 : counts[bin - first];
  }

  /** Returns how many values are below 0. */
  public long negative() {
    long total = 0;
    for (int bin = first; bin < 0; bin++) {
      total += count(bin);
    }
    return total;
  }

  public void add(int bin, long count) {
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
  public interface Visitor {
    void visit(int bin, long count);
  }

  public void forEach(Visitor visitor) {
    for (int i = 0; i < counts.length; i++) {
      if (counts[i] > 0) {
        visitor.visit(first + i, counts[i]);
      }
    }
  }

  public void merge(Histogram other) {
    merge(other, 0);
  }

  /** Adds the counts of another, moved up by shift bins. */
  public void merge(Histogram other, int shift) {
    for (int i = 0; i < other.counts.length; i++) {
      if (other.counts[i] > 0) {
        add(other.first + i + shift, other.counts[i]);
      }
    }
  }

  public void write(DataOutput out) throws IOException {
    out.writeInt(first);
    Longs.write(counts, out);
  }

  public static Histogram read(DataInput in) throws IOException {
    Histogram histogram = new Histogram();
    histogram.first = in.readInt();
    histogram.counts = Longs.read(in);
    return histogram;
  }
}
