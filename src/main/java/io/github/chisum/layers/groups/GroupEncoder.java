package io.github.chisum.layers.groups;

import io.github.chisum.engine.Rows;
import io.github.chisum.store.parquet.DeltaEncoder;
import io.github.chisum.store.parquet.PageFile;
import io.github.chisum.store.parquet.ParquetFiles;
import java.io.IOException;
import java.util.List;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.apache.parquet.bytes.BytesInput;
import org.apache.parquet.column.Encoding;
import org.apache.parquet.column.statistics.Statistics;
import org.apache.parquet.column.values.rle.RunLengthBitPackingHybridEncoder;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.Type;

/** Encodes a block's groups as Parquet's pages. */
final class GroupEncoder {

  static final MessageType SCHEMA =
      ParquetFiles.schema(GroupLayer.COLUMNS, Type.Repetition.REQUIRED);

  private final PageFile file;
  private DeltaEncoder encoder = new DeltaEncoder(Rows.CAPACITY);
  private long[] values = new long[Rows.CAPACITY];

  GroupEncoder(FSDataOutputStream out) throws IOException {
    file = new PageFile(out, SCHEMA);
  }

  void write(Rows rows, Groups groups) throws IOException {
    if (groups.starts[rows.size] > values.length) {
      values = new long[2 * groups.starts[rows.size]];
      encoder = new DeltaEncoder(values.length);
    }
    PageFile.Page keys = file.numbers(0, rows.size, encoder.encode(rows.n, rows.size));
    file.add(rows.size, List.of(keys, lists(rows.size, groups)));
  }

  private PageFile.Page lists(int size, Groups groups) throws IOException {
    try (RunLengthBitPackingHybridEncoder repeated = PageFile.levels();
        RunLengthBitPackingHybridEncoder defined = PageFile.levels()) {
      int count = 0;
      int empty = 0;
      for (int row = 0; row < size; row++) {
        int rank = groups.rank(row);
        repeated.writeInt(0);
        defined.writeInt(Math.min(rank, 1));
        empty += rank == 0 ? 1 : 0;
        for (int i = 0; i < rank; i++) {
          values[count++] = groups.factor(row, i);
          if (i > 0) {
            repeated.writeInt(1);
            defined.writeInt(1);
          }
        }
      }
      DeltaEncoder.Encoded factors = encoder.encode(values, count);
      Statistics<?> bounds = file.bounds(1, factors.extremes);
      bounds.incrementNumNulls(empty);
      BytesInput bytes =
          BytesInput.concat(
              PageFile.sized(repeated), PageFile.sized(defined), BytesInput.from(factors.bytes));
      return new PageFile.Page(count + empty, bytes, Encoding.DELTA_BINARY_PACKED, bounds);
    }
  }

  void finish() throws IOException {
    file.finish();
  }
}
