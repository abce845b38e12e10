package io.github.chisum.table;

import io.github.chisum.Frozen;
import io.github.chisum.Internal;
import io.github.chisum.engine.rows.Block;
import io.github.chisum.CheckFailedException;
import io.github.chisum.engine.checks.CheckPolicy;
import io.github.chisum.store.Publisher;
import io.github.chisum.store.RunLock;
import io.github.chisum.store.Store;
import io.github.chisum.store.TempFile;
import io.github.chisum.table.FailedCheck;
import java.io.IOException;
import java.util.List;
import java.util.UUID;
import org.apache.hadoop.conf.Configuration;

/**
 * Makes the changes of one run to a table, in its driver and in its tasks. Before each change it
 * looks for a file in the run's own folder. A later run deletes that folder, so any task of this
 * run that is still going can change nothing more.
 */
@Internal
@Frozen
public final class Workspace {

  final Store store;
  final Contents contents;
  private final Publisher publisher;
  private final String folder;

  /** Joins the run of that name, which holds the table's {@link Lease}. */
  public Workspace(String table, Configuration conf, Table.Keeps keeps, String run)
      throws IOException {
    this(table, conf, new Contents(keeps), run);
  }

  /** Joins a run on a table with these contents. */
  public Workspace(String table, Configuration conf, Contents contents, String run)
      throws IOException {
    this(new Store(table, conf), contents, run);
  }

  Workspace(Store store, Contents contents, String run) throws IOException {
    this.store = store;
    this.contents = contents;
    publisher = Publisher.of(store);
    folder = Layout.WORK + "/" + run;
  }

  /** Computes the fields alone, checks each by the group law, and returns the kernel's name. */
  public String compute(Block block) throws IOException {
    Contents stored = Format.find(store).map(Format::contents).orElse(contents);
    return new BlockTask(this, () -> {})
        .run(BlockWork.of(stored, block, List.of(stored.fields())), CheckPolicy.GROUP_LAW);
  }

  /**
   * Computes and checks each block of a stretch.
   *
   * @deprecated Only programs written for version 1.0 call this.
   */
  @Deprecated
  public String compute(io.github.chisum.engine.Stretch stretch) throws IOException {
    String kernel = "";
    for (Block block : stretch.blocks()) {
      kernel = compute(block);
    }
    return kernel;
  }

  /** Throws the failed check that the table has on record, if there is one. */
  public void requireNoFailure() throws IOException {
    table().requireNoFailure();
  }

  Table table() {
    return new Table(store, contents);
  }

  /**
   * Publishes one layer of a block. The first tally to be published is kept, and another attempt
   * may add its file only if their digests agree.
   */
  void publish(Layer layer, BlockRecord record, TempFile file) throws IOException {
    Block block = record.coverage().block();
    if (!add(Layout.tally(layer, block), out -> out.write(record.toBytes()))) {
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
    if (contents.hasRows()) {
      add(Layout.rows(layer, block.range()), file);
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

  TempFile tempFile() {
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

  public void replace(String file, Store.Content content) throws IOException {
    requireAlive();
    publisher.replace(folder, file, content);
  }

  void recover(String file) throws IOException {
    requireAlive();
    publisher.recover(file);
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
