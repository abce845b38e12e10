package io.github.chisum.table;

import io.github.chisum.Internal;
import io.github.chisum.stats.Coverage;
import io.github.chisum.stats.Totals;

/** What is recorded of one layer of one block: the content of its tally file. */
@Internal
public record Receipt(Totals totals, Seal seal) {
  public Coverage coverage() {
    return totals.blocks().get(0);
  }
}
