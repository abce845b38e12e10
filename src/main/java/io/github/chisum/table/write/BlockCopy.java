package io.github.chisum.table.write;

import io.github.chisum.Internal;
import io.github.chisum.engine.rows.Block;
import io.github.chisum.CheckFailedException;
import io.github.chisum.engine.rows.Rows;
import io.github.chisum.stats.Coverage;
import io.github.chisum.store.TempFile;
import io.github.chisum.store.parquet.ParquetFiles;
import io.github.chisum.table.codec.BlockDigest;
import io.github.chisum.table.codec.BlockReader;
import io.github.chisum.table.codec.ColumnBatch;
import java.io.IOException;
import java.util.function.Consumer;

/** Copies one layer of one block from another table, after checking its file against its digest. */
@Internal
public final class BlockCopy {
  private BlockCopy() {}

  /**
   * Publishes the copy as a task would publish a new block.
   *
   * @param target the block in the new table, which has the same range
   * @throws CheckFailedException if the source is damaged; nothing is published then
   */
  public static void copy(Table source, Layer layer, Block block, Block target, Workspace workspace)
      throws IOException {
    String name = Layout.rows(layer, block.range());
    try (TempFile file = workspace.tempFile()) {
      BlockRecord record = source.record(layer, block);
      Coverage recorded = record.coverage();
      if (recorded.fields() != source.contents().rowsOf(block).count()) {
        throw new DamagedFileException(
            Layout.tally(layer, block), "it does not count the fields of its range");
      }
      if (source.contents().hasRows()) {
        if (!digest(source, layer, block).equals(recorded.sha256())) {
          throw new DamagedFileException(name, "its digest is not the one recorded");
        }
        ParquetFiles.copy(source.store, name, file.open());
      }
      Coverage coverage =
          new Coverage(
              target,
              recorded.fields(),
              recorded.fullChecks(),
              recorded.seriesChecks(),
              recorded.sha256());
      workspace.publish(layer, new BlockRecord(coverage, record.totals(), record.checks()), file);
    } catch (DamagedFileException e) {
      throw e.withRepairAdvice(source);
    }
  }

  private static String digest(Table source, Layer layer, Block block) throws IOException {
    BlockDigest digest = new BlockDigest();
    Consumer<ColumnBatch> check = layer.checkOfUndigested();
    try (BlockReader reader = source.reader(layer, block)) {
      for (ColumnBatch batch = reader.read(Rows.CAPACITY);
          batch.size > 0;
          batch = reader.read(Rows.CAPACITY)) {
        digest.add(batch);
        check.accept(batch);
      }
    } catch (CheckFailedException e) {
      throw new DamagedFileException(Layout.rows(layer, block.range()), e);
    }
    return digest.finish(block).sha256();
  }
}
