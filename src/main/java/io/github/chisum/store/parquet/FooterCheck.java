package io.github.chisum.store.parquet;

import io.github.chisum.store.DamagedFileException;
import io.github.chisum.store.Store;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.parquet.bytes.BytesUtils;
import org.apache.parquet.column.ColumnReader;
import org.apache.parquet.column.statistics.Statistics;
import org.apache.parquet.format.BoundaryOrder;
import org.apache.parquet.format.ColumnChunk;
import org.apache.parquet.format.ColumnIndex;
import org.apache.parquet.format.ColumnMetaData;
import org.apache.parquet.format.CompressionCodec;
import org.apache.parquet.format.FileMetaData;
import org.apache.parquet.format.PageHeader;
import org.apache.parquet.format.PageLocation;
import org.apache.parquet.format.PageType;
import org.apache.parquet.format.RowGroup;
import org.apache.parquet.format.Util;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.io.InputFile;
import org.apache.parquet.io.SeekableInputStream;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.PrimitiveType;
import org.jspecify.annotations.Nullable;

/**
 * Tests all that a Parquet file says of its own pages: their places, their counts, and the least
 * and the greatest of their values. Readers skip rows by these, and no checksum of Parquet covers
 * them.
 */
public final class FooterCheck {
  private static final int MAGIC = 4;

  private record Page(long offset, int size, int values) {}

  private final String name;
  private final SeekableInputStream in;

  private FooterCheck(String name, SeekableInputStream in) {
    this.name = name;
    this.in = in;
  }

  /**
   * Reads a file of ours through, and throws {@link DamagedFileException} if it contradicts itself.
   */
  public static void require(Store store, String name, MessageType schema) throws IOException {
    DamagedFileException.decoding(
        name,
        () -> {
          InputFile bytes = StoredBytes.of(store, name);
          try (ParquetFileReader file = ParquetFiles.open(store, name);
              SeekableInputStream in = bytes.newStream()) {
            new FooterCheck(name, in).check(file, schema, bytes.getLength());
          }
          return name;
        });
  }

  private void check(ParquetFileReader file, MessageType schema, long length) throws IOException {
    require(ParquetFiles.startsAsParquet(in), "its first bytes");
    require(
        file.getFileMetaData().getSchema().getFields().equals(schema.getFields()), "its columns");
    long end = length - MAGIC - Integer.BYTES;
    in.seek(end);
    in.seek(end - BytesUtils.readIntLittleEndian(in));
    FileMetaData footer = Util.readFileMetaData(new BufferedInputStream(in));
    long rows = 0;
    long at = MAGIC;
    for (RowGroup group : footer.getRow_groups()) {
      long start = at;
      List<List<Page>> pages = new ArrayList<>();
      for (ColumnChunk chunk : group.getColumns()) {
        pages.add(pages(chunk, at));
        at += chunk.getMeta_data().getTotal_compressed_size();
      }
      // Spark gives a row group to the task that has its middle byte, if there is one.
      require(
          group.getFile_offset() == start && group.getTotal_compressed_size() == at - start,
          "the place of a row group");
      List<ColumnReader> columns = ParquetFiles.nextGroup(file, schema);
      require(columns.size() == pages.size(), "its columns");
      for (int i = 0; i < columns.size(); i++) {
        checkValues(group.getColumns().get(i), pages.get(i), columns.get(i), group.getNum_rows());
      }
      rows += group.getNum_rows();
    }
    require(rows == footer.getNum_rows(), "its number of rows");
  }

  /** Returns the data pages of a column, which must fill its bytes from the given place on. */
  private List<Page> pages(ColumnChunk chunk, long start) throws IOException {
    ColumnMetaData column = chunk.getMeta_data();
    require(
        !chunk.isSetFile_path()
            && !column.isSetBloom_filter_offset()
            && column.getCodec() == CompressionCodec.UNCOMPRESSED,
        "the encoding of a column");
    List<Page> pages = new ArrayList<>();
    long at = start;
    while (at < start + column.getTotal_compressed_size()) {
      in.seek(at);
      PageHeader header = Util.readPageHeader(in);
      int size = header.getCompressed_page_size();
      require(size >= 0 && size == header.getUncompressed_page_size(), "the size of a page");
      long next = in.getPos() + size;
      if (at != start || header.getType() != PageType.DICTIONARY_PAGE) {
        require(header.getType() == PageType.DATA_PAGE, "the kind of a page");
        pages.add(new Page(at, (int) (next - at), header.getData_page_header().getNum_values()));
      }
      at = next;
    }
    long first = pages.get(0).offset;
    require(
        at == start + column.getTotal_compressed_size()
            && (column.getData_page_offset() == first || column.getData_page_offset() == start)
            && (column.getDictionary_page_offset() == 0
                || column.getDictionary_page_offset() == start)
            && pages.stream().mapToLong(Page::values).sum() == column.getNum_values(),
        "the place of a column");
    return pages;
  }

  private void checkValues(ColumnChunk chunk, List<Page> pages, ColumnReader values, long rows)
      throws IOException {
    PrimitiveType type = values.getDescriptor().getPrimitiveType();
    Statistics<?> all = Statistics.createStats(type);
    List<Statistics<?>> ofPages = new ArrayList<>();
    List<PageLocation> places = new ArrayList<>();
    long row = 0;
    for (Page page : pages) {
      Statistics<?> found = Statistics.createStats(type);
      places.add(new PageLocation(page.offset, page.size, row));
      for (int i = 0; i < page.values; i++) {
        row += values.getCurrentRepetitionLevel() == 0 ? 1 : 0;
        add(values, found);
        values.consume();
      }
      ofPages.add(found);
      all.mergeStatistics(found);
    }
    require(row == rows, "the number of rows of a column");
    org.apache.parquet.format.Statistics said = chunk.getMeta_data().getStatistics();
    require(
        said == null
            || (bounds(all, said.getMin(), said.getMax())
                && bounds(all, said.getMin_value(), said.getMax_value())
                && (!said.isSetNull_count() || said.getNull_count() == all.getNumNulls())),
        "the least or the greatest " + values.getDescriptor().getPath()[0]);
    if (chunk.isSetOffset_index_offset()) {
      in.seek(chunk.getOffset_index_offset());
      require(
          Util.readOffsetIndex(new BufferedInputStream(in)).getPage_locations().equals(places),
          "the places of its pages");
    }
    if (chunk.isSetColumn_index_offset()) {
      in.seek(chunk.getColumn_index_offset());
      require(
          fits(Util.readColumnIndex(new BufferedInputStream(in)), ofPages),
          "the index of its pages");
    }
  }

  private static void add(ColumnReader values, Statistics<?> found) {
    if (values.getCurrentDefinitionLevel() < values.getDescriptor().getMaxDefinitionLevel()) {
      found.incrementNumNulls();
      return;
    }
    switch (found.type().getPrimitiveTypeName()) {
      case INT32 -> found.updateStats(values.getInteger());
      case INT64 -> found.updateStats(values.getLong());
      case DOUBLE -> found.updateStats(values.getDouble());
      case BOOLEAN -> found.updateStats(values.getBoolean());
      default -> found.updateStats(values.getBinary());
    }
  }

  private static boolean fits(ColumnIndex index, List<Statistics<?>> pages) {
    boolean fits = index.getNull_pagesSize() == pages.size();
    Statistics<?> before = null;
    for (int i = 0; i < pages.size() && fits; i++) {
      Statistics<?> page = pages.get(i);
      fits =
          index.getNull_pages().get(i) != page.hasNonNullValue()
              && (!index.isSetNull_counts() || index.getNull_counts().get(i) == page.getNumNulls());
      if (fits && page.hasNonNullValue()) {
        fits =
            bounds(page, bytes(index.getMin_values().get(i)), bytes(index.getMax_values().get(i)))
                && (before == null || follows(before, page, index.getBoundary_order()));
        before = page;
      }
    }
    return fits;
  }

  /** Readers search pages by bisection if the index says that they are in order. */
  @SuppressWarnings("unchecked") // Both are of one column.
  private static <T extends Comparable<T>> boolean follows(
      Statistics<T> before, Statistics<?> next, BoundaryOrder order) {
    int sign = order == BoundaryOrder.ASCENDING ? 1 : order == BoundaryOrder.DESCENDING ? -1 : 0;
    return sign * before.compareMinToValue((T) next.genericGetMin()) <= 0
        && sign * before.compareMaxToValue((T) next.genericGetMax()) <= 0;
  }

  private static byte[] bytes(ByteBuffer buffer) {
    byte[] bytes = new byte[buffer.remaining()];
    buffer.duplicate().get(bytes);
    return bytes;
  }

  /**
   * A bound that is absent says nothing. One that is there must be exact, since DuckDB may take it
   * for the answer to min or max.
   */
  private static boolean bounds(Statistics<?> found, byte @Nullable [] min, byte @Nullable [] max) {
    return (min == null || isValue(min, found.genericGetMin(), found.getMinBytes()))
        && (max == null || isValue(max, found.genericGetMax(), found.getMaxBytes()));
  }

  /** Writers differ in the sign that they give to a real 0. */
  private static boolean isValue(byte[] said, Object value, byte[] encoded) {
    return value instanceof Double real
        ? ByteBuffer.wrap(said).order(ByteOrder.LITTLE_ENDIAN).getDouble() == real
        : Arrays.equals(said, encoded);
  }

  private void require(boolean holds, String subject) throws DamagedFileException {
    if (!holds) {
      throw new DamagedFileException(name, "it is wrong about " + subject);
    }
  }
}
