package io.github.chisum.table;

import io.github.chisum.engine.Method;
import io.github.chisum.engine.Rows;
import io.github.chisum.stats.Column;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.apache.parquet.bytes.BytesInput;
import org.apache.parquet.bytes.BytesUtils;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.Encoding;
import org.apache.parquet.column.page.DictionaryPage;
import org.apache.parquet.column.statistics.Statistics;
import org.apache.parquet.hadoop.ParquetFileWriter;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;
import org.apache.parquet.io.api.Binary;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.Type;

/**
 * Writes a block's rows to Parquet, a page for each column of a batch. Pages are not compressed:
 * after delta encoding, what is left of these numbers is close to random.
 */
final class RowWriter {
  static final MessageType SCHEMA = ParquetFiles.schema(Field.columns(), Type.Repetition.REQUIRED);

  /** About 17 MB: little to hold in memory, and fine enough for a filter on n to skip by. */
  private static final int GROUP_ROWS = 1 << 20;

  private static final Field[] FIELDS = Field.values();

  private final ParquetFileWriter file;
  private final byte[] method;
  private final DeltaEncoder encoder = new DeltaEncoder(Rows.CAPACITY);
  private final long[] values = new long[Rows.CAPACITY];
  private final List<List<Page>> pages = new ArrayList<>();
  private int groupRows;

  private record Page(int rows, BytesInput bytes, long min, long max) {}

  RowWriter(FSDataOutputStream out, Method method) throws IOException {
    this.method = method.toString().getBytes(StandardCharsets.US_ASCII);
    file =
        new ParquetFileWriter(
            ParquetFiles.onto(out), SCHEMA, ParquetFileWriter.Mode.CREATE, 0, 0, 64, 64, true);
    file.start();
    for (int i = 0; i < FIELDS.length; i++) {
      pages.add(new ArrayList<>());
    }
  }

  void write(Rows rows) throws IOException {
    for (int i = 0; i < FIELDS.length; i++) {
      FIELDS[i].copy(rows, values);
      pages.get(i).add(page(FIELDS[i], rows.size));
    }
    groupRows += rows.size;
    if (groupRows >= GROUP_ROWS) {
      writeGroup();
    }
  }

  void finish() throws IOException {
    if (groupRows > 0) {
      writeGroup();
    }
    file.end(Map.of());
  }

  private Page page(Field field, int size) throws IOException {
    long min = values[0];
    long max = values[0];
    for (int row = 0; row < size; row++) {
      min = Math.min(min, values[row]);
      max = Math.max(max, values[row]);
    }
    byte[] bytes =
        switch (field) {
          case METHOD -> firstEntryRun(size);
          case FULL_CHECK -> bits(size);
          default -> encoder.encode(values, size);
        };
    return new Page(size, BytesInput.from(bytes), min, max);
  }

  /** Dictionary indexes one bit wide: a single run of index 0. */
  private static byte[] firstEntryRun(int size) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    out.write(1);
    BytesUtils.writeUnsignedVarInt(size << 1, out);
    out.write(0);
    return out.toByteArray();
  }

  private byte[] bits(int size) {
    BitSet bits = new BitSet();
    for (int row = 0; row < size; row++) {
      if (values[row] != 0) {
        bits.set(row);
      }
    }
    return Arrays.copyOf(bits.toByteArray(), (size + 7) / 8);
  }

  private void writeGroup() throws IOException {
    file.startBlock(groupRows);
    for (int i = 0; i < FIELDS.length; i++) {
      ColumnDescriptor column = SCHEMA.getColumns().get(i);
      file.startColumn(column, groupRows, CompressionCodecName.UNCOMPRESSED);
      Encoding encoding = Encoding.DELTA_BINARY_PACKED;
      if (FIELDS[i] == Field.METHOD) {
        BytesInput entry =
            BytesInput.concat(BytesInput.fromInt(method.length), BytesInput.from(method));
        file.writeDictionaryPage(new DictionaryPage(entry, 1, Encoding.PLAIN));
        encoding = Encoding.RLE_DICTIONARY;
      } else if (FIELDS[i] == Field.FULL_CHECK) {
        encoding = Encoding.PLAIN;
      }
      for (Page page : pages.get(i)) {
        Statistics<?> bounds = Statistics.createStats(column.getPrimitiveType());
        include(bounds, FIELDS[i].column().type(), page.min);
        include(bounds, FIELDS[i].column().type(), page.max);
        int size = (int) page.bytes.size();
        file.writeDataPage(
            page.rows, size, page.bytes, bounds, page.rows, Encoding.RLE, Encoding.RLE, encoding);
      }
      file.endColumn();
      pages.get(i).clear();
    }
    file.endBlock();
    groupRows = 0;
  }

  private void include(Statistics<?> bounds, Column.Type type, long value) {
    switch (type) {
      case INT -> bounds.updateStats((int) value);
      case BOOLEAN -> bounds.updateStats(value != 0);
      case STRING -> bounds.updateStats(Binary.fromConstantByteArray(method));
      default -> bounds.updateStats(value);
    }
  }
}
