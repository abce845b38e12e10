package io.github.chisum.table;

import io.github.chisum.Internal;
import io.github.chisum.engine.Block;
import io.github.chisum.stats.Column;
import io.github.chisum.stats.Coverage;
import io.github.chisum.stats.Statistic;
import io.github.chisum.stats.StatsRow;
import io.github.chisum.stats.Summary;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;

/**
 * The statistics files of a table. Each is replaced in one step, but seven cannot be, so a mark
 * that names the blocks they cover is removed before the first and written after the last.
 */
@Internal
public final class StoredStatistics {
  private final Store store;

  StoredStatistics(Table table) {
    store = table.store;
  }

  public boolean has(Statistic statistic) throws IOException {
    return store.exists(Layout.file(statistic));
  }

  public List<StatsRow> read(Statistic statistic) throws IOException {
    List<Column> columns = statistic.columns();
    List<String> names = columns.stream().map(Column::name).toList();
    return SmallParquet.read(store, Layout.file(statistic), columns).stream()
        .map(values -> new StatsRow(names, values))
        .toList();
  }

  /** Tells whether all the files are there, and were made from just these blocks. */
  public boolean cover(List<Block> blocks) throws IOException {
    for (Statistic statistic : Statistic.values()) {
      if (!has(statistic)) {
        return false;
      }
    }
    return store.exists(Layout.STATS_MARK)
        && store.readText(Layout.STATS_MARK).equals(mark(blocks));
  }

  /** Returns the files that a reader would take for statistics, and that are not. */
  public List<String> strays() throws IOException {
    List<String> strays = new ArrayList<>();
    for (Statistic statistic : Statistic.values()) {
      for (String name : store.list(Layout.folder(statistic))) {
        String file = Layout.folder(statistic) + "/" + name;
        if (!file.equals(Layout.file(statistic)) && !Inventory.isHidden(name)) {
          strays.add(file);
        }
      }
    }
    return strays;
  }

  void replace(Summary summary, Workspace workspace) throws IOException {
    store.delete(Layout.STATS_MARK);
    for (Statistic statistic : Statistic.values()) {
      workspace.publish(
          Layout.file(statistic),
          SmallParquet.content(statistic.columns(), summary.rows(statistic)));
    }
    List<Block> blocks = summary.blocks().stream().map(Coverage::block).toList();
    workspace.publish(Layout.STATS_MARK, Store.text(mark(blocks)));
  }

  private static String mark(List<Block> blocks) {
    MessageDigest digest = Ledger.sha256();
    blocks.forEach(block -> digest.update(Layout.tally(block).getBytes(StandardCharsets.UTF_8)));
    return HexFormat.of().formatHex(digest.digest()) + "\n";
  }
}
