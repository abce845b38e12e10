package io.github.chisum.table;

import io.github.chisum.Internal;
import io.github.chisum.arithmetic.BadInputException;
import io.github.chisum.stats.Summary;
import java.io.Closeable;
import java.io.IOException;
import java.util.UUID;

/** The right to write to a table, which one run has at a time and loses when it dies. */
@Internal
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
    lock = store.isLocal() ? LocalLock.take(store, run) : Heartbeat.start(store, run);
    workspace = new Workspace(store, table.keeps(), run);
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
    table.statistics().replace(summary, workspace);
  }

  /** Moves a file of the table, if it is there, to where no reader looks. Nothing is deleted. */
  public void setAside(String file) throws IOException {
    table.store.delete(Layout.STATS_MARK);
    if (table.store.exists(file)) {
      table.store.move(file, quarantine() + "/" + file);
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
