package io.github.chisum.store.parquet;

import io.github.chisum.Column;
import io.github.chisum.Version;
import io.github.chisum.store.Store;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.apache.parquet.HadoopReadOptions;
import org.apache.parquet.column.ColumnReader;
import org.apache.parquet.column.impl.ColumnReadStoreImpl;
import org.apache.parquet.column.page.PageReadStore;
import org.apache.parquet.example.data.simple.convert.GroupRecordConverter;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.hadoop.metadata.BlockMetaData;
import org.apache.parquet.hadoop.metadata.FileMetaData;
import org.apache.parquet.io.DelegatingPositionOutputStream;
import org.apache.parquet.io.OutputFile;
import org.apache.parquet.io.PositionOutputStream;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.apache.parquet.schema.Type;
import org.apache.parquet.schema.Types;

/** Joins Parquet's readers and writers to a {@link Store}. */
public final class ParquetFiles {
  private static final String VERSION_KEY = "chisum.version";

  /** What every new file records in Parquet's own metadata. */
  static final Map<String, String> METADATA = Map.of(VERSION_KEY, Version.NUMBER);

  /**
   * Left to itself, Parquet would parse Hadoop's files of settings for every file that it opens.
   */
  private static final Configuration NO_SETTINGS = new Configuration(false);

  private ParquetFiles() {}

  /** Tells whether a stream begins with the four bytes that mark Parquet. */
  public static boolean startsAsParquet(InputStream in) throws IOException {
    return Arrays.equals(in.readNBytes(4), new byte[] {'P', 'A', 'R', '1'});
  }

  /** Returns the version of chisum that wrote a file. Versions before 1.3 did not record it. */
  public static Optional<String> writtenBy(Store store, String name) throws IOException {
    try (ParquetFileReader file = open(store, name)) {
      return Optional.ofNullable(file.getFileMetaData().getKeyValueMetaData().get(VERSION_KEY));
    }
  }

  public static MessageType schema(List<Column> columns, Type.Repetition repetition) {
    return new MessageType("chisum", columns.stream().map(one -> type(one, repetition)).toList());
  }

  public static Type type(Column column, Type.Repetition repetition) {
    if (column.type() == Column.Type.BIGINTS) {
      return Types.list(repetition).requiredElement(PrimitiveTypeName.INT64).named(column.name());
    }
    PrimitiveTypeName primitive =
        switch (column.type()) {
          case INT -> PrimitiveTypeName.INT32;
          case BIGINT, BIGINTS -> PrimitiveTypeName.INT64;
          case DOUBLE -> PrimitiveTypeName.DOUBLE;
          case BOOLEAN -> PrimitiveTypeName.BOOLEAN;
          case STRING -> PrimitiveTypeName.BINARY;
        };
    Types.PrimitiveBuilder<?> builder = Types.primitive(primitive, repetition);
    if (column.type() == Column.Type.STRING) {
      builder = builder.as(LogicalTypeAnnotation.stringType());
    }
    return (Type) builder.named(column.name());
  }

  /** Opens a file, with its page checksums tested as it is read. */
  public static ParquetFileReader open(Store store, String file) throws IOException {
    return ParquetFileReader.open(
        StoredBytes.of(store, file),
        HadoopReadOptions.builder(NO_SETTINGS).usePageChecksumVerification().build());
  }

  /**
   * Skips the first row groups of a file that ascends in a column, as long as they end below a
   * value.
   */
  public static void skipBelow(ParquetFileReader file, String column, long least) {
    int index = file.getFileMetaData().getSchema().getFieldIndex(column);
    for (BlockMetaData group : file.getRowGroups()) {
      if (!(group.getColumns().get(index).getStatistics().genericGetMax() instanceof Long max)
          || max >= least) {
        return;
      }
      file.skipNextRowGroup();
    }
  }

  /** Returns the readers of the next row group's columns, and none at the end. */
  public static List<ColumnReader> nextGroup(ParquetFileReader file, MessageType wanted)
      throws IOException {
    file.setRequestedSchema(wanted);
    PageReadStore group = file.readNextRowGroup();
    if (group == null) {
      return List.of();
    }
    FileMetaData about = file.getFooter().getFileMetaData();
    MessageType schema = about.getSchema();
    ColumnReadStoreImpl readers =
        new ColumnReadStoreImpl(
            group,
            new GroupRecordConverter(schema).getRootConverter(),
            schema,
            about.getCreatedBy());
    return wanted.getPaths().stream()
        .map(path -> readers.getColumnReader(schema.getColumnDescription(path)))
        .toList();
  }

  /** Writes the bytes of a file to a stream. A read that fails is tried again. */
  public static void copy(Store store, String name, OutputStream out) throws IOException {
    try (InputStream in = StoredBytes.of(store, name).newStream()) {
      org.apache.hadoop.io.IOUtils.copyBytes(in, out, 1 << 20);
    }
  }

  /** Returns how many values a column of a row group has. */
  @SuppressWarnings("deprecation") // Nothing else tells where a list's last value is.
  public static long values(ColumnReader column) {
    return column.getTotalValueCount();
  }

  /** Lets a Parquet writer use a stream that the store will sync and close. */
  static OutputFile onto(FSDataOutputStream out) {
    PositionOutputStream stream =
        new DelegatingPositionOutputStream(out) {
          @Override
          public long getPos() {
            return out.getPos();
          }

          @Override
          public void close() throws IOException {
            flush();
          }
        };
    return new OutputFile() {
      @Override
      public PositionOutputStream create(long blockSizeHint) {
        return stream;
      }

      @Override
      public PositionOutputStream createOrOverwrite(long blockSizeHint) {
        return stream;
      }

      @Override
      public boolean supportsBlockSize() {
        return false;
      }

      @Override
      public long defaultBlockSize() {
        return 0;
      }
    };
  }
}
