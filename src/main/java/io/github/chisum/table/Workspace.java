package io.github.chisum.table;

import io.github.chisum.Internal;
import io.github.chisum.engine.Block;
import io.github.chisum.engine.BlockRows;
import io.github.chisum.engine.CheckFailedException;
import io.github.chisum.engine.Stretch;
import java.io.IOException;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Function;
import org.apache.hadoop.conf.Configuration;

/**
 * One run's way into a table, for its driver and its tasks. A file is written in the run's own
 * folder and then moved into place. A later run removes that folder, and so shuts out any task of
 * this one that is still alive.
 */
@Internal
public final class Workspace {
  static final String ALIVE = "/alive";

  private static final String FAILED = "failed-";

  private final Store store;
  private final String folder;
  private final Table.Keeps keeps;

  /** Joins the run of that name, which holds the table's {@link Lease}. */
  public Workspace(String table, Configuration conf, Table.Keeps keeps, String run)
      throws IOException {
    this(new Store(table, conf), keeps, run);
  }

  Workspace(Store store, Table.Keeps keeps, String run) {
    this.store = store;
    this.keeps = keeps;
    folder = Layout.WORK + "/" + run;
  }

  /** Computes one block as a stretch of its own. */
  public String compute(Block block) throws IOException {
    return compute(new Stretch(block));
  }

  /**
   * Computes blocks and publishes each in turn, and returns the name of the kernel that was used.
   * Any number of attempts may do so, at once or in turn: they write the same values under the same
   * names.
   *
   * @throws CheckFailedException if this attempt, or any task of the run before it, failed a check
   */
  public String compute(Stretch stretch) throws IOException {
    requireAlive();
    requireNoFailure();
    try {
      Function<Block, BlockRows> sources = stretch.start();
      String kernel = "";
      for (Block block : stretch.blocks()) {
        BlockRows source = sources.apply(block);
        publishBlock(block, source);
        kernel = source.kernel();
      }
      return kernel;
    } catch (CheckFailedException e) {
      // Spark would try again, and a second try that passed would hide the fault.
      publish(
          folder + "/" + FAILED + UUID.randomUUID(), Store.text(String.valueOf(e.getMessage())));
      throw e;
    }
  }

  private void publishBlock(Block block, BlockRows source) throws IOException {
    Ledger ledger = new Ledger();
    String staged = newName();
    try {
      if (keeps == Table.Keeps.ROWS) {
        store.write(
            staged,
            out -> {
              RowWriter writer = new RowWriter(out, block.method());
              while (source.next()) {
                ledger.add(source.rows());
                writer.write(source.rows());
              }
              writer.finish();
            });
      } else {
        while (source.next()) {
          ledger.add(source.rows());
        }
      }
      byte[] tally = TallyFile.write(ledger.close(block, source.seriesChecks()), ledger.tally());
      publish(Layout.tally(block), out -> out.write(tally));
      if (keeps == Table.Keeps.ROWS) {
        place(staged, Layout.rows(block.range()));
      }
    } finally {
      store.delete(staged);
    }
  }

  /** Throws the failed check that a task of this run has left word of, if there is one. */
  public void requireNoFailure() throws IOException {
    Optional<String> note =
        store.list(folder).stream().filter(name -> name.startsWith(FAILED)).findFirst();
    if (note.isPresent()) {
      throw new CheckFailedException(store.readText(folder + "/" + note.get()));
    }
  }

  void publish(String file, Store.Content content) throws IOException {
    String staged = newName();
    store.write(staged, content);
    place(staged, file);
  }

  private void place(String staged, String file) throws IOException {
    requireAlive();
    store.move(staged, file);
  }

  private String newName() {
    return folder + "/" + UUID.randomUUID();
  }

  private void requireAlive() throws IOException {
    if (!store.exists(folder + ALIVE)) {
      throw new IOException(
          "This run's folder in "
              + store.name()
              + " is gone: another run has taken over, or the"
              + " executors do not share that path with the driver.");
    }
  }
}
