package io.github.chisum.table.codec;

import io.github.chisum.engine.rows.Method;
import io.github.chisum.store.parquet.DeltaEncoder;
import io.github.chisum.store.parquet.PageFile;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Objects;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.apache.parquet.bytes.BytesInput;
import org.apache.parquet.bytes.BytesUtils;
import org.apache.parquet.bytes.HeapByteBufferAllocator;
import org.apache.parquet.column.Encoding;
import org.apache.parquet.column.statistics.Statistics;
import org.apache.parquet.column.values.rle.RunLengthBitPackingHybridEncoder;
import org.apache.parquet.io.api.Binary;

/** Writes the Parquet file of one block, with a page for each column of each batch. */
public final class BlockWriter {
  private final PageFile file;
  private final Method method;
  private final DeltaEncoder encoder = new DeltaEncoder();

  public BlockWriter(FSDataOutputStream out, List<StoredColumn> columns, Method method)
      throws IOException {
    this.method = method;
    file = new PageFile(out, StoredColumn.schema(columns));
  }

  public void add(ColumnBatch batch) throws IOException {
    List<PageFile.Page> pages = new ArrayList<>();
    for (StoredColumn column : batch.columns) {
      int i = pages.size();
      long[] values = batch.values[i];
      pages.add(
          switch (column.column().type()) {
            case STRING -> methodPage(i, batch.size);
            case BOOLEAN -> flagPage(i, values, batch.size);
            case BIGINTS -> listPage(i, values, batch.starts, batch.size);
            default ->
                column.nullable()
                    ? nullablePage(i, values, batch.size)
                    : numberPage(i, values, batch.size);
          });
    }
    file.add(batch.size, pages);
  }

  public void finish() throws IOException {
    file.finish();
  }

  private PageFile.Page numberPage(int column, long[] values, int size) {
    DeltaEncoder.Encoded encoded = encoder.encode(values, size);
    if (encoded == null) {
      // Such as the places of the extremes at a great height, which deltas would hardly shorten.
      byte[] plain = new byte[Long.BYTES * size];
      ByteBuffer.wrap(plain).order(ByteOrder.LITTLE_ENDIAN).asLongBuffer().put(values, 0, size);
      LongSummaryStatistics bounds = Arrays.stream(values, 0, size).summaryStatistics();
      return new PageFile.Page(
          size,
          BytesInput.from(plain),
          Encoding.PLAIN,
          file.bounds(column, bounds.getMin(), bounds.getMax()));
    }
    return new PageFile.Page(
        size,
        BytesInput.from(encoded.bytes),
        Encoding.DELTA_BINARY_PACKED,
        file.bounds(column, encoded.extremes));
  }

  /** The page has dictionary indexes that are one bit wide, in a single run of the index 0. */
  private PageFile.Page methodPage(int column, int size) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    out.write(1);
    BytesUtils.writeUnsignedVarInt(size << 1, out);
    out.write(0);
    Statistics<?> bounds = file.bounds(column);
    bounds.updateStats(Binary.fromString(method.toString()));
    return new PageFile.Page(size, BytesInput.from(out), Encoding.RLE_DICTIONARY, bounds);
  }

  private PageFile.Page flagPage(int column, long[] flags, int size) {
    BitSet bits = new BitSet();
    for (int row = 0; row < size; row++) {
      if (flags[row] != 0) {
        bits.set(row);
      }
    }
    return new PageFile.Page(
        size,
        BytesInput.from(Arrays.copyOf(bits.toByteArray(), (size + 7) / 8)),
        Encoding.PLAIN,
        file.bounds(column, bits.cardinality() == size ? 1 : 0, bits.isEmpty() ? 0 : 1));
  }

  private PageFile.Page nullablePage(int column, long[] values, int size) throws IOException {
    Statistics<?> bounds = file.bounds(column);
    ByteBuffer plain = ByteBuffer.allocate(Long.BYTES * size).order(ByteOrder.LITTLE_ENDIAN);
    try (RunLengthBitPackingHybridEncoder defined = levels()) {
      for (int row = 0; row < size; row++) {
        defined.writeInt(values[row] == ColumnBatch.NULL ? 0 : 1);
        if (values[row] == ColumnBatch.NULL) {
          bounds.incrementNumNulls();
        } else {
          bounds.updateStats(values[row]);
          plain.putLong(values[row]);
        }
      }
      return new PageFile.Page(
          size,
          BytesInput.concat(
              withLength(defined), BytesInput.from(Arrays.copyOf(plain.array(), plain.position()))),
          Encoding.PLAIN,
          bounds);
    }
  }

  private PageFile.Page listPage(int column, long[] elements, int[] starts, int size)
      throws IOException {
    try (RunLengthBitPackingHybridEncoder repeated = levels();
        RunLengthBitPackingHybridEncoder defined = levels()) {
      int empty = 0;
      for (int row = 0; row < size; row++) {
        int length = starts[row + 1] - starts[row];
        repeated.writeInt(0);
        defined.writeInt(Math.min(length, 1));
        empty += length == 0 ? 1 : 0;
        for (int i = 1; i < length; i++) {
          repeated.writeInt(1);
          defined.writeInt(1);
        }
      }
      DeltaEncoder.Encoded encoded =
          Objects.requireNonNull(
              encoder.encode(elements, starts[size]),
              "The values of a list must lie less than 2^30 apart.");
      Statistics<?> bounds = file.bounds(column, encoded.extremes);
      bounds.incrementNumNulls(empty);
      BytesInput bytes =
          BytesInput.concat(
              withLength(repeated), withLength(defined), BytesInput.from(encoded.bytes));
      return new PageFile.Page(starts[size] + empty, bytes, Encoding.DELTA_BINARY_PACKED, bounds);
    }
  }

  /** Returns an encoder for levels of repetition or definition that are 0 or 1. */
  private static RunLengthBitPackingHybridEncoder levels() {
    return new RunLengthBitPackingHybridEncoder(1, 1 << 12, 1 << 20, new HeapByteBufferAllocator());
  }

  /** In a page, the levels come after their length in bytes. */
  private static BytesInput withLength(RunLengthBitPackingHybridEncoder levels) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    levels.toBytes().writeAllTo(out);
    return BytesInput.concat(BytesInput.fromInt(out.size()), BytesInput.from(out));
  }
}
