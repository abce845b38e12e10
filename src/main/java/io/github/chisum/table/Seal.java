package io.github.chisum.table;

import io.github.chisum.Internal;
import io.github.chisum.engine.Checksums;
import java.io.Serializable;

/**
 * What the task that made a block did towards checking every row.
 *
 * @param groupLaw whether the rows passed it before they were published
 * @param share their share of the checksums, for a bound of 0 if none was taken
 */
@Internal
public record Seal(boolean groupLaw, Checksums share) implements Serializable {
  static final Seal NONE = new Seal(false, Checksums.none(0));
  static final Seal GROUP_LAW = new Seal(true, Checksums.none(0));
}
