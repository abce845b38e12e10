package io.github.chisum.table;

import io.github.chisum.Frozen;
import io.github.chisum.Internal;
import io.github.chisum.arithmetic.BadInputException;
import io.github.chisum.stats.Summary;
import io.github.chisum.stats.Totals;
import java.io.Closeable;
import java.io.IOException;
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
    workspace = new Workspace(store, table.keeps(), run);
    lock = store.isLocal() ? LocalLock.take(store, run) : Heartbeat.start(store, run);
    try {
      table.create(workspace);
    } catch (IOException | RuntimeException e) {
      close();
      throw e;
    }
  }

  static BadInputException taken(Store store) {
    return new BadInputException(
        "Another run is writing to " + store.name() + "; wait for it, or choose another folder.");
  }

  /** Returns the name by which tasks join this run. */
  public String run() {
    return run;
  }

  public Workspace workspace() {
    return workspace;
  }

  public void replaceStatistics(Summary summary) throws IOException {
    replaceStatistics(Layer.FIELDS, summary);
  }

  public void replaceStatistics(Layer layer, Totals totals) throws IOException {
    table.statistics(layer).replace(totals, workspace);
  }

  /** Gives the table the layer of groups, for good. */
  public void addGroups() throws IOException {
    if (!table.layers().contains(Layer.GROUPS)) {
      workspace.replace(Layout.FORMAT, new Format(table.keeps(), true).content());
    }
  }

  /** Records which rows have had which check, if that is news. */
  public void record(Checked checked) throws IOException {
    if (!table.store.exists(Layout.CHECKED)
        || !table.store.readText(Layout.CHECKED).equals(checked.text())) {
      workspace.replace(Layout.CHECKED, Store.text(checked.text()));
    }
  }

  /** Moves a file of the table, if it is there, to where no reader looks. Nothing is deleted. */
  public void setAside(String file) throws IOException {
    for (Layer layer : Layer.values()) {
      workspace.delete(layer.statsMark);
    }
    if (table.store.exists(file)) {
      String place = quarantine() + "/" + file;
      workspace.move(file, table.store.exists(place) ? place + "." + UUID.randomUUID() : place);
    }
  }

  /** Returns the folder, within the table, to which {@link #setAside} moves files. */
  public String quarantine() {
    return Layout.QUARANTINE + "/" + run;
  }

  @Override
  public void close() throws IOException {
    try (lock) {
      table.store.delete(Layout.WORK + "/" + run + Workspace.ALIVE);
    }
    table.store.delete(Layout.WORK + "/" + run);
  }
}
