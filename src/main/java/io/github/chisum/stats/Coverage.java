package io.github.chisum.stats;

import io.github.chisum.engine.rows.Block;
import java.io.Serializable;

/** What a finished block holds, and how it was checked: a row of the table {@code coverage}. */
public record Coverage(Block block, long fields, long fullChecks, long seriesChecks, String sha256)
    implements Serializable {
  /** The statistics table that has a row for each block of {@code fields}. */
  public static final Statistic STATISTIC =
      new Statistic(
          "coverage",
          "n_from BIGINT, n_to BIGINT, method STRING, fields BIGINT, full_checks BIGINT,"
              + " series_checks BIGINT, sha256 STRING");

  /**
   * Returns this coverage with other counts of the rows that were confirmed by the full formula and
   * by the series.
   */
  public Coverage withChecks(long byFullFormula, long bySeries) {
    return new Coverage(block, fields, byFullFormula, bySeries, sha256);
  }
}
