package io.github.chisum.table;

import io.github.chisum.CheckFailedException;
import io.github.chisum.engine.rows.Block;
import io.github.chisum.store.Crc;
import io.github.chisum.store.Publisher;
import io.github.chisum.store.RunLock;
import io.github.chisum.store.Store;
import io.github.chisum.store.TempFile;
import java.io.IOException;
import java.util.List;
import java.util.UUID;
import org.apache.hadoop.conf.Configuration;

/**
 * Makes the changes of one run to a table, in its driver and in its tasks. Before each change it
 * looks for a file in the run's own folder. A later run deletes that folder, so any task of this
 * run that is still going can change nothing more.
 */
public final class Workspace {

  private final Store store;
  private final Contents contents;
  private final Publisher publisher;
  private final String folder;

  /** Joins a run on a table with these contents. */
  public Workspace(String table, Configuration conf, Contents contents, String run)
      throws IOException {
    this(new Store(table, conf), contents, run);
  }

  public Workspace(Store store, Contents contents, String run) throws IOException {
    this.store = store;
    this.contents = contents;
    publisher = Publisher.of(store);
    folder = Layout.WORK + "/" + run;
  }

  /** Throws the failed check that the table has on record, if there is one. */
  public void requireNoFailure() throws IOException {
    table().requireNoFailure();
  }

  public Table table() {
    return new Table(store, contents);
  }

  /**
   * Publishes one layer of a block. The first tally to be published is kept, and another attempt
   * may add its file only if their digests agree.
   */
  public void publish(Layer layer, BlockRecord record, TempFile file) throws IOException {
    Block block = record.coverage().block();
    boolean again = !add(Layout.tally(layer, block), out -> out.write(record.toBytes()));
    if (again) {
      String first = BlockRecord.read(store, layer, block).coverage().sha256();
      if (!first.equals(record.coverage().sha256())) {
        throw new CheckFailedException(
            "Two attempts at the "
                + layer.name()
                + " of "
                + block.range()
                + " differ in their digests.");
      }
    }
    String name = Layout.rows(layer, block.range());
    // A file of an older release has no CRC on record, and would fail that of this attempt.
    if (contents.hasRows() && !(again && store.exists(name))) {
      CrcRecord.ofRows(store, layer).add(name, file.crc());
      add(name, file);
    }
  }

  /**
   * Records a failed check and the blocks that may be wrong, so that a retry that passes cannot
   * hide it. Returns the failure. If the store did not take the record, its error is attached as
   * suppressed.
   */
  public CheckFailedException recordFailure(CheckFailedException failure, List<Block> doubted) {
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

  public TempFile tempFile() {
    return publisher.tempFile(folder);
  }

  /** See {@link Publisher#add}. */
  boolean add(String file, TempFile temp) throws IOException {
    requireAlive();
    return publisher.add(temp, file);
  }

  boolean add(String file, Store.Content content) throws IOException {
    try (TempFile temp = tempFile()) {
      content.writeTo(temp.open());
      return add(file, temp);
    }
  }

  /** Returns the CRC of the new file. */
  public Crc replace(String file, Store.Content content) throws IOException {
    requireAlive();
    return publisher.replace(folder, file, content);
  }

  void recover(String file) throws IOException {
    requireAlive();
    publisher.recover(file);
  }

  public void move(String from, String to) throws IOException {
    requireAlive();
    publisher.move(from, to);
  }

  public void delete(String file) throws IOException {
    requireAlive();
    store.delete(file);
  }

  public void requireAlive() throws IOException {
    if (!store.exists(folder + RunLock.ALIVE)) {
      throw store.exists(Layout.OWN)
          ? new IOException(
              "This run's folder in "
                  + store.name()
                  + " is gone: another run has taken over, or the executors do not share that path"
                  + " with the driver.")
          : Table.notSharedWithExecutors(store.name());
    }
  }
}
