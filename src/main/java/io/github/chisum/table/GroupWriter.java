package io.github.chisum.table;

import io.github.chisum.Internal;
import io.github.chisum.engine.Groups;
import io.github.chisum.engine.Rows;
import io.github.chisum.stats.Column;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.List;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.apache.parquet.bytes.BytesInput;
import org.apache.parquet.bytes.HeapByteBufferAllocator;
import org.apache.parquet.column.Encoding;
import org.apache.parquet.column.statistics.Statistics;
import org.apache.parquet.column.values.rle.RunLengthBitPackingHybridEncoder;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.Type;

/** Encodes a block's groups as Parquet's pages. */
@Internal
public final class GroupWriter {
  public static final List<Column> COLUMNS = Column.parse("n BIGINT, invariants BIGINTS");
  static final MessageType SCHEMA = ParquetFiles.schema(COLUMNS, Type.Repetition.REQUIRED);

  private final PageFile file;
  private DeltaEncoder encoder = new DeltaEncoder(Rows.CAPACITY);
  private long[] values = new long[Rows.CAPACITY];

  GroupWriter(FSDataOutputStream out) throws IOException {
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
    try (RunLengthBitPackingHybridEncoder repeated = levels();
        RunLengthBitPackingHybridEncoder defined = levels()) {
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
          BytesInput.concat(sized(repeated), sized(defined), BytesInput.from(factors.bytes));
      return new PageFile.Page(count + empty, bytes, Encoding.DELTA_BINARY_PACKED, bounds);
    }
  }

  private static RunLengthBitPackingHybridEncoder levels() {
    return new RunLengthBitPackingHybridEncoder(1, 1 << 12, 1 << 20, new HeapByteBufferAllocator());
  }

  private static BytesInput sized(RunLengthBitPackingHybridEncoder levels) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    levels.toBytes().writeAllTo(out);
    return BytesInput.concat(BytesInput.fromInt(out.size()), BytesInput.from(out));
  }

  void finish() throws IOException {
    file.finish();
  }
}
