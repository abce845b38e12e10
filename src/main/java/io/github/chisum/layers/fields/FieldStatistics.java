package io.github.chisum.layers.fields;

import io.github.chisum.stats.Coverage;
import io.github.chisum.stats.Statistic;
import java.util.List;

/** The statistics tables of the layer {@code fields}. */
public final class FieldStatistics {
  public static final Statistic MOMENTS =
      new Statistic(
          "moments",
          "octave INT, chi2 INT, chi3 INT, prime BOOLEAN, k INT, fields BIGINT, negative BIGINT,"
              + " zero BIGINT, positive BIGINT, mean DOUBLE, variance DOUBLE, skewness DOUBLE,"
              + " kurtosis DOUBLE, min DOUBLE, max DOUBLE, model_mean DOUBLE, model_variance"
              + " DOUBLE");
  public static final Statistic HISTOGRAM =
      new Statistic(
          "histogram",
          "octave INT, chi2 INT, chi3 INT, prime BOOLEAN, k INT, scale STRING, bin_from DOUBLE,"
              + " bin_to DOUBLE, fields BIGINT");
  public static final Statistic SIGN_PATTERNS =
      new Statistic(
          "sign_patterns", "chi2 INT, chi3 INT, pattern STRING, fields BIGINT, least_n BIGINT");
  public static final Statistic CLASS_NUMBERS =
      new Statistic("class_numbers", "h BIGINT, fields BIGINT, least_n BIGINT, greatest_n BIGINT");
  public static final Statistic DIVISIBILITY =
      new Statistic(
          "divisibility",
          "octave INT, p INT, fields BIGINT, divisible BIGINT, cohen_lenstra DOUBLE");
  public static final Statistic RECORDS =
      new Statistic("records", "quantity STRING, n BIGINT, value DOUBLE, h BIGINT");

  public static final List<Statistic> ALL =
      List.of(
          MOMENTS,
          HISTOGRAM,
          SIGN_PATTERNS,
          CLASS_NUMBERS,
          DIVISIBILITY,
          RECORDS,
          Coverage.STATISTIC);

  private FieldStatistics() {}
}
