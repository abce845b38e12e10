package io.github.chisum.table;

import io.github.chisum.stats.Column;
import java.io.IOException;
import java.util.List;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.apache.parquet.ParquetReadOptions;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.hadoop.util.HadoopStreams;
import org.apache.parquet.io.DelegatingPositionOutputStream;
import org.apache.parquet.io.InputFile;
import org.apache.parquet.io.OutputFile;
import org.apache.parquet.io.PositionOutputStream;
import org.apache.parquet.io.SeekableInputStream;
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
    PrimitiveTypeName primitive =
        switch (column.type()) {
          case INT -> PrimitiveTypeName.INT32;
          case BIGINT -> PrimitiveTypeName.INT64;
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
    long length = store.fs.getFileStatus(store.path(file)).getLen();
    SeekableInputStream stream = HadoopStreams.wrap(store.fs.open(store.path(file)));
    InputFile input =
        new InputFile() {
          @Override
          public long getLength() {
            return length;
          }

          @Override
          public SeekableInputStream newStream() {
            return stream;
          }
        };
    try {
      return ParquetFileReader.open(
          input, ParquetReadOptions.builder().usePageChecksumVerification().build());
    } catch (IOException | RuntimeException e) {
      throw new DamagedFileException(file, e);
    }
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
