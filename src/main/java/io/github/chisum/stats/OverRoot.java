package io.github.chisum.stats;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.io.Serializable;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;

/** The moments and the histogram of some integers, each divided by the square root of its own N. */
public final class OverRoot implements Serializable {
  private static final long serialVersionUID = 1;

  private final Moments moments;
  private final Histogram histogram;

  public OverRoot() {
    this(new Moments(), new Histogram());
  }

  private OverRoot(Moments moments, Histogram histogram) {
    this.moments = moments;
    this.histogram = histogram;
  }

  /** Adds the values of the chosen rows, at least one. */
  public void add(long[] values, long[] n, int[] chosen) {
    addEach(new OverRoot[] {this}, new long[][] {values}, n, chosen);
  }

  /** Does the same for several columns of values, which share the square roots. */
  public static void addEach(OverRoot[] totals, long[][] columns, long[] n, int[] chosen) {
    double[] roots = new double[chosen.length];
    for (int i = 0; i < chosen.length; i++) {
      roots[i] = Math.sqrt((double) n[chosen[i]]);
    }
    double[] quotients = new double[chosen.length];
    for (int k = 0; k < totals.length; k++) {
      long[] values = columns[k];
      for (int i = 0; i < chosen.length; i++) {
        quotients[i] = (double) values[chosen[i]] / roots[i];
      }
      totals[k].addQuotients(quotients, values, n, chosen);
    }
  }

  private void addQuotients(double[] quotients, long[] values, long[] n, int[] chosen) {
    Histogram bins = new Histogram();
    Histogram onEdges =
        bins.addAll(
            quotients, chosen.length, (i, edge) -> side(values[chosen[i]], n[chosen[i]], edge));
    histogram.merge(bins);
    moments.merge(Moments.of(quotients, chosen.length, bins.negative(), onEdges.count(0)));
  }

  /** Returns the exact sign of value/√n less the left edge of a bin. */
  public static int side(long value, long n, int edge) {
    return value == 0
        ? -Integer.signum(edge)
        : signedSquare(value * Bins.IN_A_UNIT)
            .compareTo(signedSquare(edge).multiply(BigInteger.valueOf(n)));
  }

  private static BigInteger signedSquare(long x) {
    return BigInteger.valueOf(x).multiply(BigInteger.valueOf(Math.abs(x)));
  }

  public void merge(OverRoot other) {
    moments.merge(other.moments);
    histogram.merge(other.histogram);
  }

  /** Returns the columns of {@code moments} from {@code fields} to {@code max}. */
  public StatsRow moments() {
    return new StatsRow(Moments.NAMES, moments.columns());
  }

  /**
   * Returns the columns {@code bin_from}, {@code bin_to} and {@code fields} of each bin that is not
   * empty.
   */
  public List<List<Object>> bins() {
    List<List<Object>> bins = new ArrayList<>();
    histogram.forEach(
        (bin, count) ->
            bins.add(List.of((double) bin / Bins.IN_A_UNIT, (bin + 1.0) / Bins.IN_A_UNIT, count)));
    return bins;
  }

  public void write(DataOutput out) throws IOException {
    moments.write(out);
    histogram.write(out);
  }

  public static OverRoot read(DataInput in) throws IOException {
    return new OverRoot(Moments.read(in), Histogram.read(in));
  }
}
