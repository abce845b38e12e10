package io.github.chisum.table.write;

import io.github.chisum.arithmetic.BadInputException;
import io.github.chisum.arithmetic.Range;
import io.github.chisum.arithmetic.Ranges;
import io.github.chisum.engine.methods.Algorithms;
import io.github.chisum.engine.rows.Block;
import io.github.chisum.stats.Totals;
import io.github.chisum.store.RunLock;
import io.github.chisum.store.Store;
import io.github.chisum.table.CheckHistory;
import io.github.chisum.table.CrcRecord;
import io.github.chisum.table.Format;
import io.github.chisum.table.Layer;
import io.github.chisum.table.Layout;
import io.github.chisum.table.Placement;
import io.github.chisum.table.RangeRecord;
import io.github.chisum.table.Table;
import io.github.chisum.table.Workspace;
import java.io.Closeable;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;

/** The right to write to a table, which one run has at a time and loses when it dies. */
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
    Store store = table.store();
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

  /** Tells whether a run is writing to a table now. */
  public static boolean isHeld(Table table) throws IOException {
    return RunLock.isHeld(table.store(), Layout.WORK);
  }

  /** Returns the name by which tasks join this run. */
  public String run() {
    return run;
  }

  public Workspace workspace() {
    return workspace;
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
        fields.stream().mapToInt(block -> Algorithms.of(block.method()).format()).max().orElse(1));
    record(table.checkHistory().without(Block.ranges(fields)));
  }

  /**
   * Enters layers in the table's format, and raises its version to at least this one. Neither can
   * be undone.
   */
  public void declare(List<Layer> layers, int version) throws IOException {
    Format before = Format.find(table.store()).orElseThrow();
    Format after = before.with(layers, version);
    if (!after.equals(before)) {
      workspace.replace(Layout.FORMAT, after.content());
    }
  }

  /** Records that a layer should have these ranges, before the work on them starts. */
  public void expect(Layer layer, List<Range> ranges) throws IOException {
    new RangeRecord(table, layer).add(ranges, workspace);
  }

  /**
   * Records what a {@code tabulate} is about to add to the fields, in the place of what an earlier
   * one was. Until that is there, the table is not finished.
   */
  public void ask(List<Block> fields) throws IOException {
    List<Range> earlier = new RangeRecord(table, table.fields()).asked();
    if (!fields.isEmpty() || !Ranges.minus(earlier, table.inventory().covered()).isEmpty()) {
      workspace.replace(Layout.ASKED, Store.text(Layout.lines(Block.ranges(fields))));
    }
  }

  /** Records which rows have had which check, if that has changed. */
  public void record(CheckHistory history) throws IOException {
    if (!table.store().readReplaceable(Layout.CHECKED).equals(Optional.of(history.text()))) {
      workspace.replace(Layout.CHECKED, Store.text(history.text()));
    }
  }

  /** Moves a file of the table, if it is there, to the quarantine. Nothing is deleted. */
  public void setAside(String file) throws IOException {
    for (Layer layer : table.layers()) {
      workspace.delete(Layout.statisticsMark(layer));
      if (file.startsWith(layer.name() + "/")) {
        CrcRecord.ofRows(table.store(), layer).remove(file);
      }
    }
    if (table.store().exists(file)) {
      String place = quarantine() + "/" + file;
      workspace.move(file, table.store().exists(place) ? place + "." + UUID.randomUUID() : place);
    }
  }

  /** Tells whether {@link #setAside} has moved any file. */
  public boolean hasSetAside() throws IOException {
    return table.store().exists(quarantine());
  }

  /** Returns the folder, within the table, to which {@link #setAside} moves files. */
  public String quarantine() {
    return Layout.QUARANTINE + "/" + run;
  }

  @Override
  public void close() throws IOException {
    try (lock) {
      table.store().delete(Layout.WORK + "/" + run + RunLock.ALIVE);
    }
    table.store().delete(Layout.WORK + "/" + run);
  }
}
