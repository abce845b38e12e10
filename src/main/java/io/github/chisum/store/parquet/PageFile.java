package io.github.chisum.store.parquet;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.apache.parquet.bytes.BytesInput;
import org.apache.parquet.column.Encoding;
import org.apache.parquet.column.page.DictionaryPage;
import org.apache.parquet.column.statistics.Statistics;
import org.apache.parquet.hadoop.ParquetFileWriter;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;
import org.apache.parquet.schema.MessageType;

/**
 * A Parquet file made from whole pages, one for each column of a batch. Pages are not compressed:
 * after delta encoding, what is left of these numbers is close to random.
 */
public final class PageFile {
  /** About 17 MB: little to hold in memory, and fine enough for a filter on n to skip by. */
  private static final int GROUP_ROWS = 1 << 20;

  /** Encoded values, after their levels if they are in lists. An empty list counts as a value. */
  public record Page(int values, BytesInput bytes, Encoding encoding, Statistics<?> bounds) {}

  private record Batch(int rows, List<Page> pages) {}

  private final MessageType schema;
  private final ParquetFileWriter file;
  private final List<Batch> batches = new ArrayList<>();
  private int groupRows;

  public PageFile(FSDataOutputStream out, MessageType schema) throws IOException {
    this.schema = schema;
    file =
        new ParquetFileWriter(
            ParquetFiles.onto(out), schema, ParquetFileWriter.Mode.CREATE, 0, 0, 64, 64, true);
    file.start();
  }

  /** Returns the statistics of a page that has these among its values, and none beyond them. */
  public Statistics<?> bounds(int column, long... extremes) {
    Statistics<?> bounds =
        Statistics.createStats(schema.getColumns().get(column).getPrimitiveType());
    for (long value : extremes) {
      switch (bounds.type().getPrimitiveTypeName()) {
        case INT32 -> bounds.updateStats((int) value);
        case BOOLEAN -> bounds.updateStats(value != 0);
        default -> bounds.updateStats(value);
      }
    }
    return bounds;
  }

  public void add(int rows, List<Page> pages) throws IOException {
    batches.add(new Batch(rows, pages));
    groupRows += rows;
    if (groupRows >= GROUP_ROWS) {
      writeGroup();
    }
  }

  public void finish() throws IOException {
    if (groupRows > 0) {
      writeGroup();
    }
    file.end(ParquetFiles.METADATA);
  }

  private void writeGroup() throws IOException {
    file.startBlock(groupRows);
    for (int i = 0; i < schema.getColumns().size(); i++) {
      writeColumn(i);
    }
    file.endBlock();
    batches.clear();
    groupRows = 0;
  }

  private void writeColumn(int i) throws IOException {
    long values = batches.stream().mapToLong(batch -> batch.pages.get(i).values).sum();
    file.startColumn(schema.getColumns().get(i), values, CompressionCodecName.UNCOMPRESSED);
    Page first = batches.get(0).pages.get(i);
    if (first.encoding == Encoding.RLE_DICTIONARY) {
      // Such a column has one value throughout, which its bounds name.
      byte[] text = first.bounds.getMinBytes();
      BytesInput entry = BytesInput.concat(BytesInput.fromInt(text.length), BytesInput.from(text));
      file.writeDictionaryPage(new DictionaryPage(entry, 1, Encoding.PLAIN));
    }
    for (Batch batch : batches) {
      Page page = batch.pages.get(i);
      file.writeDataPage(
          page.values,
          (int) page.bytes.size(),
          page.bytes,
          page.bounds,
          batch.rows,
          Encoding.RLE,
          Encoding.RLE,
          page.encoding);
    }
    file.endColumn();
  }
}
