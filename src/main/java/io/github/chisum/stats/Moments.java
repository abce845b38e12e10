package io.github.chisum.stats;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Signs, extremes and central moments of some numbers. Central moments merge without the
 * cancellation that sums of powers suffer (Pébay, Sandia report SAND2008-6212).
 */
public final class Moments implements Serializable {
  static final List<String> NAMES =
      List.of(
          "fields",
          "negative",
          "zero",
          "positive",
          "mean",
          "variance",
          "skewness",
          "kurtosis",
          "min",
          "max");

  private static final long serialVersionUID = 1;

  private long count;
  private long negative;
  private long positive;
  private double mean;
  private double m2;
  private double m3;
  private double m4;
  private double min = Double.POSITIVE_INFINITY;
  private double max = Double.NEGATIVE_INFINITY;

  public Moments() {}

  /**
   * Tallies the first count values, at least one, whose signs are known. Powers are taken about the
   * first, which is near enough to the mean that little cancels.
   */
  public static Moments of(double[] values, int count, long negative, long zero) {
    double origin = values[0];
    double s1 = 0;
    double s2 = 0;
    double s3 = 0;
    double s4 = 0;
    double min = origin;
    double max = origin;
    for (int i = 0; i < count; i++) {
      double value = values[i];
      double x = value - origin;
      double square = x * x;
      s1 += x;
      s2 += square;
      s3 += square * x;
      s4 += square * square;
      if (value < min) {
        min = value;
      }
      if (value > max) {
        max = value;
      }
    }
    double shift = s1 / count;
    double m2 = s2 - shift * s1;
    double m3 = s3 - shift * (3 * s2 - 2 * shift * s1);
    double m4 = s4 - shift * (4 * s3 - shift * (6 * s2 - 3 * shift * s1));
    long positive = count - negative - zero;
    return new Moments(
        new long[] {count, negative, positive}, origin + shift, m2, m3, m4, min, max);
  }

  public static Moments ofZeros(int count) {
    return new Moments(new long[] {count, 0, 0}, 0, 0, 0, 0, 0, 0);
  }

  private Moments(long[] counts, double... values) {
    count = counts[0];
    negative = counts[1];
    positive = counts[2];
    mean = values[0];
    m2 = values[1];
    m3 = values[2];
    m4 = values[3];
    min = values[4];
    max = values[5];
  }

  public void merge(Moments other) {
    if (other.count == 0) {
      return;
    }
    double n = (double) (count + other.count);
    double a = (double) count / n;
    double b = (double) other.count / n;
    double delta = other.mean - mean;
    double between = delta * delta * a * b * n;
    m4 +=
        other.m4
            + between * delta * delta * (a * a - a * b + b * b)
            + 6 * delta * delta * (a * a * other.m2 + b * b * m2)
            + 4 * delta * (a * other.m3 - b * m3);
    m3 += other.m3 + between * delta * (a - b) + 3 * delta * (a * other.m2 - b * m2);
    m2 += other.m2 + between;
    mean += delta * b;
    count += other.count;
    negative += other.negative;
    positive += other.positive;
    min = Math.min(min, other.min);
    max = Math.max(max, other.max);
  }

  /** Returns the columns from fields to max. Skewness and kurtosis are null for equal values. */
  public List<@Nullable Object> columns() {
    double variance = m2 / (double) count;
    Double skewness = m2 == 0 ? null : m3 / m2 / Math.sqrt(variance);
    Double kurtosis = m2 == 0 ? null : m4 / m2 / variance - 3;
    long zero = count - negative - positive;
    return Arrays.asList(
        count, negative, zero, positive, mean, variance, skewness, kurtosis, min, max);
  }

  public void write(DataOutput out) throws IOException {
    for (long value : new long[] {count, negative, positive}) {
      out.writeLong(value);
    }
    for (double value : new double[] {mean, m2, m3, m4, min, max}) {
      out.writeDouble(value);
    }
  }

  public static Moments read(DataInput in) throws IOException {
    long[] counts = {in.readLong(), in.readLong(), in.readLong()};
    double[] values = new double[6];
    for (int i = 0; i < values.length; i++) {
      values[i] = in.readDouble();
    }
    return new Moments(counts, values);
  }
}
