package io.github.chisum.table;

import io.github.chisum.Internal;
import io.github.chisum.arithmetic.Range;
import io.github.chisum.engine.Block;
import io.github.chisum.stats.Coverage;
import io.github.chisum.stats.GroupTally;
import io.github.chisum.stats.Sheet;
import io.github.chisum.stats.Statistic;
import io.github.chisum.stats.Summary;
import io.github.chisum.stats.Tally;
import io.github.chisum.stats.Totals;
import java.io.DataInput;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/** What a table holds for each block of its grid: a file, a tally, and a share of statistics. */
@Internal
public enum Layer {
  FIELDS("", Arrays.stream(Statistic.values()).map(Statistic::sheet).toList()),
  GROUPS("group-", List.of(Sheet.RANKS, Sheet.SYLOW));

  final String tallies;

  /** Names the blocks that the statistics cover. */
  final String statsMark;

  @SuppressWarnings("ImmutableEnumChecker") // Both lists are unmodifiable.
  private final List<Sheet> sheets;

  Layer(String prefix, List<Sheet> sheets) {
    this.sheets = sheets;
    tallies = Layout.OWN + "/" + prefix + "tallies";
    statsMark = Layout.OWN + "/" + prefix + "stats-cover";
  }

  public List<Sheet> sheets() {
    return sheets;
  }

  /** Returns the totals of no block. */
  public Totals none() {
    return this == FIELDS ? new Summary() : new GroupTally();
  }

  Totals read(Coverage block, DataInput in) throws IOException {
    return this == FIELDS
        ? new Summary(block, Tally.read(in))
        : GroupTally.read(in).covering(block);
  }

  public String file(Range range) {
    return this + "/" + Layout.stem(range) + ".parquet";
  }

  public String tally(Block block) {
    return tallies + "/" + Layout.stem(block.range()) + "-" + block.method() + ".tally";
  }

  /** Returns the name of the layer, which is that of its folder. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
