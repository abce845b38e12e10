package io.github.chisum.table;

import io.github.chisum.CheckFailedException;
import io.github.chisum.arithmetic.Range;
import io.github.chisum.engine.rows.Block;
import io.github.chisum.engine.rows.Rows;
import io.github.chisum.stats.Coverage;
import io.github.chisum.stats.Statistic;
import io.github.chisum.stats.Totals;
import io.github.chisum.store.Crc;
import io.github.chisum.store.DamagedFileException;
import io.github.chisum.store.PassedFiles;
import io.github.chisum.store.Store;
import io.github.chisum.store.parquet.SmallParquet;
import io.github.chisum.table.codec.BlockDigest;
import io.github.chisum.table.codec.BlockReader;
import io.github.chisum.table.codec.ColumnBatch;
import io.github.chisum.table.codec.StoredColumn;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * Tests that the Parquet files of a table are as they were written. A file that has a CRC on record
 * must have that CRC. Any other, such as one of an older release, is decoded and held to its tally
 * and to its own footer.
 */
public final class FileCheck {
  /** The two marks of Parquet, and the length of its footer. */
  private static final int LEAST_LENGTH = 12;

  private static final PassedFiles PASSED = new PassedFiles();

  private final Table table;
  private final Store store;

  /** The totals of each layer's tallies, once a file of statistics has needed them. */
  private final Map<Layer, Totals> tallied = new HashMap<>();

  public FileCheck(Table table) {
    this.table = table;
    store = table.store();
  }

  /**
   * Tests a file of rows or of statistics, and fails with the command that repairs the table. This
   * process remembers the files that pass.
   */
  public void require(String file) throws IOException {
    try {
      PASSED.require(store, file, () -> test(file));
    } catch (DamagedFileException e) {
      throw table.withRepairAdvice(e);
    }
  }

  private void test(String file) throws IOException {
    for (Layer layer : table.layers()) {
      Optional<Range> range = Layout.rangeOf(layer, file);
      if (range.isPresent()) {
        requireRows(layer, range.get());
        return;
      }
      for (Statistic statistic : layer.statistics()) {
        if (layer.statisticsFile(statistic).equals(file)) {
          requireStatistic(layer, statistic);
          return;
        }
      }
    }
    throw new DamagedFileException(file, "it is no part of the table");
  }

  private void requireRows(Layer layer, Range range) throws IOException {
    String file = Layout.rows(layer, range);
    if (!isRecorded(CrcRecord.ofRows(store, layer), file, Crc.of(store, file))) {
      StoredColumn.requireFooter(store, file, layer.columns());
      requireValues(
          layer,
          table.inventory(layer).finished().stream()
              .filter(block -> block.range().equals(range))
              .findFirst()
              .orElseThrow(() -> new DamagedFileException(file, "it has no tally")));
    }
  }

  private void requireStatistic(Layer layer, Statistic statistic) throws IOException {
    StoredStatistics stored = table.statistics(layer);
    String file = layer.statisticsFile(statistic);
    if (!isRecorded(stored.crcs(), file, Crc.of(store, file))) {
      SmallParquet.requireFooter(store, file, statistic.columns());
      // Statistics that are behind the rows are of blocks that nothing names.
      List<Block> blocks = table.inventory(layer).finished();
      Optional<String> difference =
          stored.cover(blocks)
              ? stored.difference(statistic, totals(layer, blocks))
              : Optional.empty();
      if (difference.isPresent()) {
        throw new DamagedFileException(
            file, "it does not agree with the tallies: " + difference.get());
      }
    }
  }

  private synchronized Totals totals(Layer layer, List<Block> blocks) throws IOException {
    Totals totals = tallied.get(layer);
    if (totals == null) {
      totals = layer.emptyTotals();
      for (Block block : blocks) {
        totals = totals.plus(table.record(layer, block).totals());
      }
      tallied.put(layer, totals);
    }
    return totals;
  }

  /** Returns false if the file has no CRC on record, and throws if it has only others. */
  private static boolean isRecorded(CrcRecord record, String file, Crc crc) throws IOException {
    if (record.has(file, crc)) {
      return true;
    } else if (!record.read().apply(file).isEmpty()) {
      throw new DamagedFileException(file, "its bytes are not those that were written");
    }
    return false;
  }

  /** Decodes the rows of a block, and compares them with its tally. */
  public void requireValues(Layer layer, Block block) throws IOException {
    String file = Layout.rows(layer, block.range());
    BlockDigest digest = new BlockDigest();
    Consumer<ColumnBatch> check = layer.checkOfUndigested();
    int flags =
        layer.columns().stream()
            .map(StoredColumn::column)
            .toList()
            .indexOf(Field.FULL_CHECK.column());
    long fullChecks = 0;
    try (BlockReader reader = table.reader(layer, block)) {
      for (ColumnBatch batch = reader.read(Rows.CAPACITY);
          batch.size > 0;
          batch = reader.read(Rows.CAPACITY)) {
        digest.add(batch);
        check.accept(batch);
        fullChecks += flags < 0 ? 0 : Arrays.stream(batch.values[flags], 0, batch.size).sum();
      }
    } catch (CheckFailedException e) {
      throw new DamagedFileException(file, e);
    }
    Coverage recorded = table.record(layer, block).coverage();
    if (!digest.finish(block).sha256().equals(recorded.sha256())) {
      throw new DamagedFileException(file, "its digest is not the one recorded");
    } else if (flags >= 0 && fullChecks != recorded.fullChecks()) {
      throw new DamagedFileException(file, "its column full_check has changed");
    }
  }

  /** Tests the bytes of a block whose values the caller tests, and returns their CRC. */
  public Crc requireBytes(Layer layer, Block block) throws IOException {
    String file = Layout.rows(layer, block.range());
    return requireBytes(
        CrcRecord.ofRows(store, layer),
        file,
        () -> StoredColumn.requireFooter(store, file, layer.columns()));
  }

  /** Does the same for a file of statistics. */
  public Crc requireBytes(Layer layer, Statistic statistic) throws IOException {
    String file = layer.statisticsFile(statistic);
    return requireBytes(
        table.statistics(layer).crcs(),
        file,
        () -> SmallParquet.requireFooter(store, file, statistic.columns()));
  }

  private Crc requireBytes(CrcRecord record, String file, PassedFiles.Check footer)
      throws IOException {
    Crc crc = Crc.of(store, file);
    if (!isRecorded(record, file, crc)) {
      footer.run();
    }
    return crc;
  }

  /** Returns a sentence for each file of a layer whose length is wrong. No file is read. */
  public List<String> wrongLengths(Layer layer, List<Block> blocks) throws IOException {
    List<String> findings =
        new ArrayList<>(
            wrongLengths(
                CrcRecord.ofRows(store, layer),
                store.lengths(layer.name()),
                blocks.stream().map(block -> Layout.rows(layer, block.range()))));
    Map<String, Long> statistics = new HashMap<>();
    for (Statistic statistic : layer.statistics()) {
      statistics.putAll(store.lengths(Layout.folder(statistic)));
    }
    findings.addAll(
        wrongLengths(
            table.statistics(layer).crcs(),
            statistics,
            layer.statistics().stream().map(layer::statisticsFile)));
    return findings;
  }

  private static List<String> wrongLengths(
      CrcRecord record, Map<String, Long> lengths, Stream<String> files) throws IOException {
    Function<String, List<Crc>> recorded = record.read();
    return files
        .filter(
            file -> {
              Long length = lengths.get(file);
              List<Crc> crcs = recorded.apply(file);
              return length != null
                  && (crcs.isEmpty()
                      ? length < LEAST_LENGTH
                      : crcs.stream().noneMatch(crc -> crc.length() == length));
            })
        .map(file -> file + " is damaged: its length is not the one that it was written with.")
        .toList();
  }
}
