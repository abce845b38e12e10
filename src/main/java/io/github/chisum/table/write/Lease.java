package io.github.chisum.table.write;

import io.github.chisum.Frozen;
import io.github.chisum.Internal;
import io.github.chisum.arithmetic.BadInputException;
import io.github.chisum.arithmetic.Range;
import io.github.chisum.engine.rows.Block;
import io.github.chisum.stats.Coverage;
import io.github.chisum.layers.fields.Summary;
import io.github.chisum.stats.Totals;
import io.github.chisum.store.RunLock;
import io.github.chisum.store.Store;
import io.github.chisum.table.CheckHistory;
import io.github.chisum.table.RangeRecord;
import java.io.Closeable;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;

/** The right to write to a table, which one run has at a time and loses when it dies. */
@Internal
@Frozen
public final class Lease implements Closeable {
  private final Table table;
  private final String run = UUID.randomUUID().toString();
  private final Closeable lock;
  private final Workspace workspace;

  /**
   * Takes the table, making it if need be, and clears away what dead runs left half-written.
   *
   * @throws BadInputException if another run has it
   */
  public Lease(Table table) throws IOException {
    this.table = table;
    Store store = table.store;
    store.makeFolder(Layout.WORK);
    workspace = new Workspace(store, table.contents(), run);
    lock = RunLock.take(store, Layout.LOCK, Layout.WORK, run);
    try {
      table.create(workspace);
    } catch (IOException | RuntimeException e) {
      close();
      throw e;
    }
  }

  /** Returns the name by which tasks join this run. */
  public String run() {
    return run;
  }

  public Workspace workspace() {
    return workspace;
  }

  /**
   * Writes the statistics of the fields.
   *
   * @deprecated Only programs written for version 1.0 call this.
   */
  @Deprecated
  public void replaceStatistics(Summary summary) throws IOException {
    replaceStatistics(
        table.fields(), summary.blocks().stream().map(Coverage::block).toList(), summary);
  }

  /** Writes a layer's statistics, from the totals of these blocks. */
  public void replaceStatistics(Layer layer, List<Block> blocks, Totals totals) throws IOException {
    table.statistics(layer).replace(blocks, totals, workspace);
  }

  /**
   * Takes the steps that must come before any block is published, so that a run which is stopped
   * later can be carried on. It records what is due, so that status knows what is missing. It
   * declares the layers and the format, so that no older version misreads the table. And it forgets
   * the checks of any earlier blocks in the place of the new ones.
   *
   * @param due ranges that some layers are to have
   * @param layers all the layers beside the fields that the run writes
   * @param fields the new blocks of {@code fields}
   */
  public void begin(Map<Layer, List<Range>> due, List<Layer> layers, List<Block> fields)
      throws IOException {
    for (Map.Entry<Layer, List<Range>> layer : due.entrySet()) {
      if (layer.getKey().placement() != Placement.WITH_FIELDS && !layer.getValue().isEmpty()) {
        expect(layer.getKey(), layer.getValue());
      }
    }
    declare(
        layers,
        fields.stream().mapToInt(block -> block.method().algorithm().format()).max().orElse(1));
    record(table.checkHistory().without(Block.ranges(fields)));
  }

  /**
   * Enters layers in the table's format, and raises its version to at least this one. Neither can
   * be undone.
   */
  public void declare(List<Layer> layers, int version) throws IOException {
    Format before = Format.find(table.store).orElseThrow();
    Format after = before.with(layers, version);
    if (!after.equals(before)) {
      workspace.replace(Layout.FORMAT, after.content());
    }
  }

  /** Records that a layer should have these ranges, before the work on them starts. */
  public void expect(Layer layer, List<Range> ranges) throws IOException {
    new RangeRecord(table, layer).add(ranges, workspace);
  }

  /** Records which rows have had which check, if that has changed. */
  public void record(CheckHistory history) throws IOException {
    if (!table.store.readReplaceable(Layout.CHECKED).equals(Optional.of(history.text()))) {
      workspace.replace(Layout.CHECKED, Store.text(history.text()));
    }
  }

  /** Moves a file of the table, if it is there, to the quarantine. Nothing is deleted. */
  public void setAside(String file) throws IOException {
    for (Layer layer : table.layers()) {
      workspace.delete(Layout.statisticsMark(layer));
    }
    if (table.store.exists(file)) {
      String place = quarantine() + "/" + file;
      workspace.move(file, table.store.exists(place) ? place + "." + UUID.randomUUID() : place);
    }
  }

  /** Tells whether {@link #setAside} has moved any file. */
  public boolean hasSetAside() throws IOException {
    return table.store.exists(quarantine());
  }

  /** Returns the folder, within the table, to which {@link #setAside} moves files. */
  public String quarantine() {
    return Layout.QUARANTINE + "/" + run;
  }

  @Override
  public void close() throws IOException {
    try (lock) {
      table.store.delete(Layout.WORK + "/" + run + RunLock.ALIVE);
    }
    table.store.delete(Layout.WORK + "/" + run);
  }
}
