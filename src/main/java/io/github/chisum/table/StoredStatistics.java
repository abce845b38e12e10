package io.github.chisum.table;

import io.github.chisum.Frozen;
import io.github.chisum.Internal;
import io.github.chisum.engine.Block;
import io.github.chisum.stats.Column;
import io.github.chisum.stats.Coverage;
import io.github.chisum.stats.Sheet;
import io.github.chisum.stats.Statistic;
import io.github.chisum.stats.StatsRow;
import io.github.chisum.stats.Totals;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import org.apache.hadoop.fs.ChecksumException;
import org.apache.hadoop.fs.FileSystem;

/**
 * The statistics files of one layer. Each is replaced in one step, but all cannot be, so a mark
 * that names the blocks they cover is removed before the first and written after the last.
 */
@Internal
@Frozen
public final class StoredStatistics {
  private final Store store;
  private final Layer layer;

  StoredStatistics(Store store, Layer layer) {
    this.store = store;
    this.layer = layer;
  }

  public boolean has(Statistic statistic) throws IOException {
    return has(statistic.sheet());
  }

  public boolean has(Sheet sheet) throws IOException {
    return store.exists(Layout.file(sheet));
  }

  public List<StatsRow> read(Statistic statistic) throws IOException {
    return read(statistic.sheet());
  }

  public List<StatsRow> read(Sheet sheet) throws IOException {
    List<String> names = sheet.columns().stream().map(Column::name).toList();
    return SmallParquet.read(store, Layout.file(sheet), sheet.columns()).stream()
        .map(values -> new StatsRow(names, values))
        .toList();
  }

  /** Tells whether all the files are there, and were made from just these blocks. */
  public boolean cover(List<Block> blocks) throws IOException {
    for (Sheet sheet : layer.sheets()) {
      if (!has(sheet)) {
        return false;
      }
    }
    return store.exists(layer.statsMark) && store.readText(layer.statsMark).equals(mark(blocks));
  }

  /** Returns the files that a reader would take for statistics, and that are not. */
  public List<String> strays() throws IOException {
    List<String> strays = new ArrayList<>();
    for (Sheet sheet : layer.sheets()) {
      for (String name : store.list(Layout.folder(sheet))) {
        String file = Layout.folder(sheet) + "/" + name;
        if (!file.equals(Layout.file(sheet)) && !Inventory.isHidden(name)) {
          strays.add(file);
        }
      }
    }
    return strays;
  }

  /** Returns Hadoop's local checksum files that are left from earlier statistics. */
  public List<String> staleChecksums() throws IOException {
    List<String> stale = new ArrayList<>();
    for (Sheet sheet : layer.sheets()) {
      String file = Layout.file(sheet);
      if (store.isLocal() && has(sheet) && store.exists(Layout.crc(file))) {
        try (InputStream in = FileSystem.getLocal(store.conf).open(store.path(file))) {
          in.readAllBytes();
        } catch (ChecksumException | EOFException e) {
          stale.add(Layout.crc(file));
        }
      }
    }
    return stale;
  }

  void replace(Totals totals, Workspace workspace) throws IOException {
    workspace.delete(layer.statsMark);
    for (Sheet sheet : layer.sheets()) {
      workspace.replace(
          Layout.file(sheet), SmallParquet.content(sheet.columns(), totals.rowsOf(sheet)));
    }
    workspace.replace(
        layer.statsMark, Store.text(mark(totals.blocks().stream().map(Coverage::block).toList())));
  }

  private String mark(List<Block> blocks) {
    MessageDigest digest = Ledger.sha256();
    blocks.forEach(block -> digest.update(layer.tally(block).getBytes(StandardCharsets.UTF_8)));
    return HexFormat.of().formatHex(digest.digest()) + "\n";
  }
}
