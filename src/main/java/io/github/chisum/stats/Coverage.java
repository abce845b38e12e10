package io.github.chisum.stats;

import io.github.chisum.Frozen;
import io.github.chisum.Internal;
import io.github.chisum.engine.rows.Block;
import java.io.Serializable;

/** What a finished block holds, and how it was checked: a row of the table {@code coverage}. */
@Internal
@Frozen
public record Coverage(Block block, long fields, long fullChecks, long seriesChecks, String sha256)
    implements Serializable {
  /**
   * Returns this coverage with other counts of the rows that were confirmed by the full formula and
   * by the series.
   */
  public Coverage withChecks(long byFullFormula, long bySeries) {
    return new Coverage(block, fields, byFullFormula, bySeries, sha256);
  }
}
