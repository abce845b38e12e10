package io.github.chisum.stats;

import io.github.chisum.Frozen;
import io.github.chisum.Internal;
import java.util.List;
import java.util.Locale;

/** The statistics tables, with their columns. */
@Internal
@Frozen
public enum Statistic {
  MOMENTS(
      "octave INT, chi2 INT, chi3 INT, prime BOOLEAN, k INT, fields BIGINT, negative BIGINT,"
          + " zero BIGINT, positive BIGINT, mean DOUBLE, variance DOUBLE, skewness DOUBLE,"
          + " kurtosis DOUBLE, min DOUBLE, max DOUBLE, model_mean DOUBLE, model_variance DOUBLE"),
  HISTOGRAM(
      "octave INT, chi2 INT, chi3 INT, prime BOOLEAN, k INT, scale STRING, bin_from DOUBLE,"
          + " bin_to DOUBLE, fields BIGINT"),
  SIGN_PATTERNS("chi2 INT, chi3 INT, pattern STRING, fields BIGINT, least_n BIGINT"),
  CLASS_NUMBERS("h BIGINT, fields BIGINT, least_n BIGINT, greatest_n BIGINT"),
  DIVISIBILITY("octave INT, p INT, fields BIGINT, divisible BIGINT, cohen_lenstra DOUBLE"),
  RECORDS("quantity STRING, n BIGINT, value DOUBLE, h BIGINT"),
  COVERAGE(
      "n_from BIGINT, n_to BIGINT, method STRING, fields BIGINT, full_checks BIGINT,"
          + " series_checks BIGINT, sha256 STRING");

  /** The bins of {@link #HISTOGRAM} are [j/32, (j + 1)/32). */
  public static final int BINS_A_UNIT = 32;

  private final String declaration;

  Statistic(String declaration) {
    this.declaration = declaration;
  }

  public List<Column> columns() {
    return Column.parse(declaration);
  }

  public StatsSchema schema() {
    return new StatsSchema(toString(), columns());
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
