package io.github.chisum.table.write;

import io.github.chisum.CheckFailedException;
import io.github.chisum.engine.rows.Block;
import io.github.chisum.stats.Coverage;
import io.github.chisum.store.Crc;
import io.github.chisum.store.DamagedFileException;
import io.github.chisum.store.TempFile;
import io.github.chisum.store.parquet.ParquetFiles;
import io.github.chisum.table.BlockRecord;
import io.github.chisum.table.FileCheck;
import io.github.chisum.table.Layer;
import io.github.chisum.table.Layout;
import io.github.chisum.table.Table;
import io.github.chisum.table.Workspace;
import java.io.IOException;

/**
 * Copies one layer of one block from another table, after checking its file against its digest and
 * its CRC.
 */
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
        FileCheck check = new FileCheck(source);
        check.requireValues(layer, block);
        Crc tested = check.requireBytes(layer, block);
        ParquetFiles.copy(source.store(), name, file.open());
        if (!file.crc().equals(tested)) {
          throw new DamagedFileException(name, "its bytes have changed while they were copied");
        }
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
      throw source.withRepairAdvice(e);
    }
  }
}
