package io.github.chisum.table;

import io.github.chisum.Frozen;
import io.github.chisum.Internal;
import io.github.chisum.engine.Block;
import io.github.chisum.engine.CheckFailedException;
import io.github.chisum.engine.Stretch;
import java.io.IOException;
import java.util.List;
import java.util.UUID;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.jspecify.annotations.Nullable;

/**
 * One run's way into a table, for its driver and its tasks. Every change first looks for a mark in
 * the run's own folder. A later run removes that folder, and so shuts out whatever of this one is
 * still alive.
 */
@Internal
@Frozen
public final class Workspace {
  static final String ALIVE = "/alive";

  final Store store;
  final Table.Keeps keeps;
  private final Publisher publisher;
  private final String folder;

  /** Joins the run of that name, which holds the table's {@link Lease}. */
  public Workspace(String table, Configuration conf, Table.Keeps keeps, String run)
      throws IOException {
    this(new Store(table, conf), keeps, run);
  }

  Workspace(Store store, Table.Keeps keeps, String run) throws IOException {
    this.store = store;
    this.keeps = keeps;
    publisher = Publisher.of(store);
    folder = Layout.WORK + "/" + run;
  }

  /** Computes one block as a stretch of its own. */
  public String compute(Block block) throws IOException {
    return compute(new Stretch(block));
  }

  /** Runs the plainest {@link BlockTask}: rows alone, each held to the group law. */
  public String compute(Stretch stretch) throws IOException {
    return new BlockTask(this, List.of(Layer.FIELDS), 0, () -> {}).compute(stretch);
  }

  /** Throws the failed check that the table has on record, if there is one. */
  public void requireNoFailure() throws IOException {
    new Table(store, keeps).requireNoFailure();
  }

  /**
   * Records a failed check and the blocks that it puts in doubt, lest a second try that passed
   * should hide it. Returns the failure, which suppresses that of the store if it took no note.
   */
  public CheckFailedException putOnRecord(CheckFailedException failure, List<Block> doubted) {
    try {
      String file = Layout.FAILED + "/" + UUID.randomUUID();
      add(
          file,
          Store.text(
              new FailedCheck(file, String.valueOf(failure.getMessage()), Block.ranges(doubted))
                  .text()));
    } catch (IOException e) {
      failure.addSuppressed(e);
    }
    return failure;
  }

  Staged stage() {
    return publisher.stage(folder);
  }

  /** Opens a block's file, unless the table keeps none. */
  @Nullable FSDataOutputStream open(Staged file) throws IOException {
    return keeps == Table.Keeps.ROWS ? file.open() : null;
  }

  /** Publishes a file unless it is there, and tells whether it surely was this one. */
  boolean add(String file, Staged staged) throws IOException {
    requireAlive();
    return publisher.add(staged, file);
  }

  boolean add(String file, Store.Content content) throws IOException {
    try (Staged staged = stage()) {
      content.writeTo(staged.open());
      return add(file, staged);
    }
  }

  void replace(String file, Store.Content content) throws IOException {
    requireAlive();
    publisher.replace(folder, file, content);
  }

  void move(String from, String to) throws IOException {
    requireAlive();
    publisher.move(from, to);
  }

  void delete(String file) throws IOException {
    requireAlive();
    store.delete(file);
  }

  void requireAlive() throws IOException {
    if (!store.exists(folder + ALIVE)) {
      throw store.exists(Layout.OWN)
          ? new IOException(
              "This run's folder in "
                  + store.name()
                  + " is gone: another run has taken over, or the executors do not share that path"
                  + " with the driver.")
          : Table.unseen(store.name());
    }
  }
}
