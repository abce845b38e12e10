package io.github.chisum.table;

import io.github.chisum.Column;
import io.github.chisum.arithmetic.Range;
import io.github.chisum.engine.rows.Block;
import io.github.chisum.engine.rows.Family;
import io.github.chisum.stats.Statistic;
import io.github.chisum.stats.StatsRow;
import io.github.chisum.stats.Totals;
import io.github.chisum.store.DamagedFileException;
import io.github.chisum.store.HadoopChecksums;
import io.github.chisum.store.Store;
import io.github.chisum.store.parquet.SmallParquet;
import io.github.chisum.table.codec.BlockDigest;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * The statistics files of one layer. They cannot all be replaced in one step, so a mark that names
 * the blocks they cover is deleted before the first is replaced, and written after the last.
 */
public final class StoredStatistics {
  private final Table table;
  private final Store store;
  private final Layer layer;
  private final FileCheck check;

  StoredStatistics(Table table, Layer layer) {
    this.table = table;
    this.layer = layer;
    store = table.store();
    check = new FileCheck(table);
  }

  /** Returns the fields that the statistics are about. */
  public Family family() {
    return table.contents().family();
  }

  public boolean has(Statistic statistic) throws IOException {
    return store.exists(layer.statisticsFile(statistic));
  }

  /** Tells whether every file is there. */
  public boolean hasAll() throws IOException {
    for (Statistic statistic : layer.statistics()) {
      if (!has(statistic)) {
        return false;
      }
    }
    return true;
  }

  /** Returns the rows of a file, after a test that it is as it was written. */
  public List<StatsRow> read(Statistic statistic) throws IOException {
    check.require(layer.statisticsFile(statistic));
    return decode(statistic);
  }

  /** Describes the first way in which a file's rows are not those of some totals. */
  public Optional<String> difference(Statistic statistic, Totals totals) throws IOException {
    return statistic.difference(
        table.contents().statistics(layer, totals, statistic),
        decode(statistic).stream().map(StatsRow::values).toList());
  }

  /**
   * Returns the CRCs of the files. They are tied to the mark, so there are none while files are
   * being replaced.
   */
  public CrcRecord crcs() throws IOException {
    return CrcRecord.ofStatistics(
        store, layer, store.readReplaceable(Layout.statisticsMark(layer)).orElse(""));
  }

  List<StatsRow> decode(Statistic statistic) throws IOException {
    List<String> names = statistic.columns().stream().map(Column::name).toList();
    String file = layer.statisticsFile(statistic);
    return DamagedFileException.decoding(
            file, () -> SmallParquet.read(store, file, statistic.columns()))
        .stream()
        .map(values -> new StatsRow(names, values))
        .toList();
  }

  /** Tells whether all the files are there, and were made from just these blocks. */
  public boolean cover(List<Block> blocks) throws IOException {
    String mark = Layout.statisticsMark(layer);
    return hasAll() && store.exists(mark) && store.readText(mark).equals(mark(blocks));
  }

  /** Returns the ranges that the layer should have, as far as that can be read. */
  public List<Range> recordedRanges() throws IOException {
    return new RangeRecord(table, layer).read();
  }

  /** Returns the files that a reader would take for statistics, and that are not. */
  public List<String> strays() throws IOException {
    Set<String> known =
        table.layers().stream()
            .flatMap(one -> one.statistics().stream().map(one::statisticsFile))
            .collect(Collectors.toSet());
    List<String> strays = new ArrayList<>();
    for (Statistic statistic : layer.statistics()) {
      table.visibleFiles(Layout.folder(statistic)).stream()
          .filter(file -> !known.contains(file))
          .forEach(strays::add);
    }
    return strays;
  }

  /** Returns Hadoop's local checksum files that are left from earlier statistics. */
  public List<String> staleChecksums() throws IOException {
    List<String> stale = new ArrayList<>();
    for (Statistic statistic : layer.statistics()) {
      if (HadoopChecksums.isStale(store, layer.statisticsFile(statistic))) {
        stale.add(HadoopChecksums.fileOf(layer.statisticsFile(statistic)));
      }
    }
    return stale;
  }

  public void replace(List<Block> blocks, Totals totals, Workspace workspace) throws IOException {
    if (layer.placement() != Placement.WITH_FIELDS) {
      new RangeRecord(table, layer).add(Block.ranges(blocks), workspace);
    }
    workspace.delete(Layout.statisticsMark(layer));
    workspace.delete(CrcRecord.ofAllStatistics(layer));
    CrcRecord crcs = CrcRecord.ofStatistics(store, layer, mark(blocks));
    for (Statistic statistic : layer.statistics()) {
      String file = layer.statisticsFile(statistic);
      crcs.add(
          file,
          workspace.replace(
              file,
              SmallParquet.content(
                  statistic.columns(), table.contents().statistics(layer, totals, statistic))));
    }

    workspace.replace(Layout.statisticsMark(layer), Store.text(mark(blocks)));
  }

  private String mark(List<Block> blocks) {
    MessageDigest digest = BlockDigest.sha256();
    blocks.forEach(
        block -> digest.update(Layout.tally(layer, block).getBytes(StandardCharsets.UTF_8)));
    return HexFormat.of().formatHex(digest.digest()) + "\n";
  }
}
