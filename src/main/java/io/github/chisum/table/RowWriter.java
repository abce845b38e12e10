package io.github.chisum.table;

import io.github.chisum.engine.Method;
import io.github.chisum.engine.Rows;
import io.github.chisum.store.parquet.DeltaEncoder;
import io.github.chisum.store.parquet.PageFile;
import io.github.chisum.store.parquet.ParquetFiles;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.apache.parquet.bytes.BytesInput;
import org.apache.parquet.bytes.BytesUtils;
import org.apache.parquet.column.Encoding;
import org.apache.parquet.column.statistics.Statistics;
import org.apache.parquet.io.api.Binary;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.Type;

/** Encodes a block's rows as Parquet's pages. */
final class RowWriter {
  static final MessageType SCHEMA = ParquetFiles.schema(Field.columns(), Type.Repetition.REQUIRED);

  private final PageFile file;
  private final Method method;
  private final DeltaEncoder encoder = new DeltaEncoder(Rows.CAPACITY);
  private final long[] values = new long[Rows.CAPACITY];

  RowWriter(FSDataOutputStream out, Method method) throws IOException {
    this.method = method;
    file = new PageFile(out, SCHEMA);
  }

  void write(Rows rows) throws IOException {
    List<PageFile.Page> pages = new ArrayList<>();
    for (Field field : Field.values()) {
      int column = pages.size();
      pages.add(
          switch (field) {
            case METHOD -> methodPage(column, rows.size);
            case FULL_CHECK -> flagPage(column, rows.fullCheck, rows.size);
            default -> {
              field.copy(rows, values);
              yield file.numbers(column, rows.size, encoder.encode(values, rows.size));
            }
          });
    }
    file.add(rows.size, pages);
  }

  void finish() throws IOException {
    file.finish();
  }

  /** Dictionary indexes one bit wide: a single run of index 0. */
  private PageFile.Page methodPage(int column, int size) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    out.write(1);
    BytesUtils.writeUnsignedVarInt(size << 1, out);
    out.write(0);
    Statistics<?> bounds = file.bounds(column);
    bounds.updateStats(Binary.fromString(method.toString()));
    return new PageFile.Page(size, BytesInput.from(out), Encoding.RLE_DICTIONARY, bounds);
  }

  private PageFile.Page flagPage(int column, boolean[] flags, int size) {
    BitSet bits = new BitSet();
    for (int row = 0; row < size; row++) {
      if (flags[row]) {
        bits.set(row);
      }
    }
    return new PageFile.Page(
        size,
        BytesInput.from(Arrays.copyOf(bits.toByteArray(), (size + 7) / 8)),
        Encoding.PLAIN,
        file.bounds(column, bits.cardinality() == size ? 1 : 0, bits.isEmpty() ? 0 : 1));
  }
}
