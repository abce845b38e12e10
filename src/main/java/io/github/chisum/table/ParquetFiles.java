package io.github.chisum.table;

import io.github.chisum.stats.Column;
import java.io.IOException;
import java.util.List;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.apache.parquet.ParquetReadOptions;
import org.apache.parquet.column.ColumnReader;
import org.apache.parquet.column.impl.ColumnReadStoreImpl;
import org.apache.parquet.column.page.PageReadStore;
import org.apache.parquet.example.data.simple.convert.GroupRecordConverter;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.hadoop.metadata.FileMetaData;
import org.apache.parquet.io.DelegatingPositionOutputStream;
import org.apache.parquet.io.InputFile;
import org.apache.parquet.io.OutputFile;
import org.apache.parquet.io.PositionOutputStream;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.apache.parquet.schema.Type;
import org.apache.parquet.schema.Types;

/** Joins Parquet's readers and writers to a {@link Store}. */
final class ParquetFiles {
  private ParquetFiles() {}

  static MessageType schema(List<Column> columns, Type.Repetition repetition) {
    return new MessageType("chisum", columns.stream().map(one -> type(one, repetition)).toList());
  }

  private static Type type(Column column, Type.Repetition repetition) {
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
  static ParquetFileReader open(Store store, String file) throws IOException {
    InputFile input = StoredBytes.of(store, file);
    try {
      return ParquetFileReader.open(
          input, ParquetReadOptions.builder().usePageChecksumVerification().build());
    } catch (IOException | RuntimeException e) {
      throw DamagedFileException.unlessStore(file, e);
    }
  }

  /** Returns the readers of the next row group's columns, and none at the end. */
  static List<ColumnReader> nextGroup(ParquetFileReader file, MessageType wanted)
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

  static void readThrough(Store store, String name) throws IOException {
    try (ParquetFileReader file = open(store, name)) {
      MessageType schema = file.getFooter().getFileMetaData().getSchema();
      for (List<ColumnReader> group = nextGroup(file, schema);
          !group.isEmpty();
          group = nextGroup(file, schema)) {
        for (ColumnReader column : group) {
          for (long left = values(column); left > 0; left--) {
            if (column.getCurrentDefinitionLevel()
                == column.getDescriptor().getMaxDefinitionLevel()) {
              column.skip();
            }
            column.consume();
          }
        }
      }
    } catch (IOException | RuntimeException e) {
      throw DamagedFileException.unlessStore(name, e);
    }
  }

  /** Returns how many values a column of a row group has. */
  @SuppressWarnings("deprecation") // Nothing else tells where a list's last value is.
  static long values(ColumnReader column) {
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
