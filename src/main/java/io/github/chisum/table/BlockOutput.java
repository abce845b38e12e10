package io.github.chisum.table;

import io.github.chisum.engine.Block;
import io.github.chisum.engine.CheckFailedException;
import io.github.chisum.engine.Fundamentals;
import io.github.chisum.engine.Rows;
import io.github.chisum.store.TempFile;
import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.jspecify.annotations.Nullable;

/** The layers of one block that a task is writing, each to a temporary file. */
final class BlockOutput implements Closeable {
  /** Starts a layer's writer on its file, which is null if the table keeps no rows. */
  interface Opener {
    LayerWriter open(@Nullable FSDataOutputStream out) throws IOException;
  }

  private record Part(Layer layer, LayerWriter writer, TempFile file) {}

  private final Workspace workspace;
  private final Block block;
  private final Runnable cancelCheck;
  private final List<Part> parts = new ArrayList<>();
  private final List<TempFile> files = new ArrayList<>();

  BlockOutput(Workspace workspace, Block block, Runnable cancelCheck) {
    this.workspace = workspace;
    this.block = block;
    this.cancelCheck = cancelCheck;
  }

  void open(ExtraLayer layer) throws IOException {
    open(layer, out -> layer.writer(block, out, cancelCheck));
  }

  void open(Layer layer, Opener opener) throws IOException {
    TempFile file = workspace.tempFile();
    files.add(file);
    parts.add(
        new Part(
            layer, opener.open(workspace.keeps == Table.Keeps.ROWS ? file.open() : null), file));
  }

  void add(Rows fields) throws IOException {
    for (Part part : parts) {
      part.writer.add(fields);
    }
  }

  void publish() throws IOException {
    long fields = Fundamentals.count(block.range());
    for (Part part : parts) {
      BlockRecord record = part.writer.finish();
      if (record.coverage().fields() != fields) {
        throw new CheckFailedException(
            block.range()
                + " has "
                + record.coverage().fields()
                + " rows, which is not its number of fields.");
      }
      cancelCheck.run();
      publish(part.layer, record, part.file);
    }
  }

  /**
   * The first tally to be published is kept. Another attempt may add its file only if their digests
   * agree.
   */
  private void publish(Layer layer, BlockRecord record, TempFile file) throws IOException {
    if (!workspace.add(Layout.tally(layer, block), out -> out.write(record.toBytes()))) {
      String first = BlockRecord.read(workspace.store, layer, block).coverage().sha256();
      if (!first.equals(record.coverage().sha256())) {
        throw new CheckFailedException(
            "Two attempts at the "
                + layer.name()
                + " of "
                + block.range()
                + " differ in their digests.");
      }
    }
    if (workspace.keeps == Table.Keeps.ROWS) {
      workspace.add(Layout.rows(layer, block.range()), file);
    }
  }

  /** A temporary file that cannot be deleted now goes with the run's folder. */
  @Override
  public void close() {
    files.forEach(org.apache.hadoop.io.IOUtils::closeStream);
  }
}
