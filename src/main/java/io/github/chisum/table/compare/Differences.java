package io.github.chisum.table.compare;

import java.io.Serializable;
import java.util.List;
import java.util.stream.Stream;

/**
 * The outcome of comparing some rows.
 *
 * @param compared the number of rows that were compared
 * @param different the number of those that differ
 * @param findings a sentence on each of the first few that differ
 */
public record Differences(long compared, long different, List<String> findings)
    implements Serializable {
  public static final int MOST_SHOWN = 20;
  public static final Differences NONE = new Differences(0, 0, List.of());

  public Differences plus(Differences other) {
    return new Differences(
        compared + other.compared,
        different + other.different,
        Stream.concat(findings.stream(), other.findings.stream()).limit(MOST_SHOWN).toList());
  }
}
