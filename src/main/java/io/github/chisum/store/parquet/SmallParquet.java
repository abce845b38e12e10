package io.github.chisum.store.parquet;

import io.github.chisum.Column;
import io.github.chisum.store.Store;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.hadoop.conf.Configuration;
import org.apache.parquet.column.page.PageReadStore;
import org.apache.parquet.example.data.Group;
import org.apache.parquet.example.data.simple.SimpleGroup;
import org.apache.parquet.example.data.simple.convert.GroupRecordConverter;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.hadoop.ParquetWriter;
import org.apache.parquet.hadoop.example.ExampleParquetWriter;
import org.apache.parquet.io.ColumnIOFactory;
import org.apache.parquet.io.RecordReader;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.Type;
import org.jspecify.annotations.Nullable;

/** Tables small enough to hold as lists of values, to and from Parquet. */
public final class SmallParquet {
  private SmallParquet() {}

  /** Tests what such a file says of itself. */
  public static void requireFooter(Store store, String file, List<Column> columns)
      throws IOException {
    FooterCheck.require(store, file, schema(columns));
  }

  private static MessageType schema(List<Column> columns) {
    return ParquetFiles.schema(columns, Type.Repetition.OPTIONAL);
  }

  public static Store.Content content(List<Column> columns, List<List<@Nullable Object>> rows) {
    MessageType schema = schema(columns);
    return out -> {
      try (ParquetWriter<Group> writer =
          ExampleParquetWriter.builder(ParquetFiles.onto(out))
              .withConf(new Configuration(false))
              .withType(schema)
              .withExtraMetaData(ParquetFiles.METADATA)
              .build()) {
        for (List<@Nullable Object> row : rows) {
          Group group = new SimpleGroup(schema);
          for (int i = 0; i < row.size(); i++) {
            Object value = row.get(i);
            if (value != null) {
              add(group, i, columns.get(i).type(), value);
            }
          }
          writer.write(group);
        }
      }
    };
  }

  private static void add(Group group, int i, Column.Type type, Object value) {
    switch (type) {
      case INT -> group.add(i, (int) (Integer) value);
      case BIGINT -> group.add(i, (long) (Long) value);
      case DOUBLE -> group.add(i, (double) (Double) value);
      case BOOLEAN -> group.add(i, (boolean) (Boolean) value);
      case STRING -> group.add(i, (String) value);
      case BIGINTS -> {
        Group list = group.addGroup(i);
        ((List<?>) value).forEach(one -> list.addGroup(0).add(0, (long) (Long) one));
      }
    }
  }

  public static List<List<@Nullable Object>> read(Store store, String file, List<Column> columns)
      throws IOException {
    List<List<@Nullable Object>> rows = new ArrayList<>();
    ParquetFileReader reader = ParquetFiles.open(store, file);
    try (reader) {
      MessageType schema = reader.getFooter().getFileMetaData().getSchema();
      for (PageReadStore pages = reader.readNextRowGroup();
          pages != null;
          pages = reader.readNextRowGroup()) {
        RecordReader<Group> groups =
            new ColumnIOFactory()
                .getColumnIO(schema)
                .getRecordReader(pages, new GroupRecordConverter(schema));
        for (long left = pages.getRowCount(); left > 0; left--) {
          Group group = groups.read();
          List<@Nullable Object> row = new ArrayList<>(columns.size());
          for (Column column : columns) {
            row.add(get(group, schema.getFieldIndex(column.name()), column.type()));
          }
          rows.add(row);
        }
      }
    }
    return rows;
  }

  private static @Nullable Object get(Group group, int i, Column.Type type) {
    if (group.getFieldRepetitionCount(i) == 0) {
      return null;
    }
    return switch (type) {
      case INT -> group.getInteger(i, 0);
      case BIGINT -> group.getLong(i, 0);
      case DOUBLE -> group.getDouble(i, 0);
      case BOOLEAN -> group.getBoolean(i, 0);
      case STRING -> group.getString(i, 0);
      case BIGINTS -> {
        Group list = group.getGroup(i, 0);
        yield IntStream.range(0, list.getFieldRepetitionCount(0))
            .mapToObj(j -> list.getGroup(0, j).getLong(0, 0))
            .toList();
      }
    };
  }
}
