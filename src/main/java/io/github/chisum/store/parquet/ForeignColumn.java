package io.github.chisum.store.parquet;

import io.github.chisum.store.Store;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.PrimitiveType;
import org.apache.parquet.schema.Type;

/**
 * A column of a Parquet file that another program has written.
 *
 * @param sqlType the type in which SQL reads it, if it holds numbers, lists of numbers or text
 */
public record ForeignColumn(String name, Optional<String> sqlType) {
  /** Reads the columns of a file from its footer. */
  public static List<ForeignColumn> of(Store store, String file) throws IOException {
    try (ParquetFileReader reader = ParquetFiles.open(store, file)) {
      return reader.getFileMetaData().getSchema().getFields().stream()
          .map(field -> new ForeignColumn(field.getName(), sqlType(field)))
          .toList();
    }
  }

  private static Optional<String> sqlType(Type field) {
    if (field.isPrimitive()) {
      return scalar(field.asPrimitiveType())
          .map(type -> field.isRepetition(Type.Repetition.REPEATED) ? "ARRAY<" + type + ">" : type);
    } else if (!(field.getLogicalTypeAnnotation()
        instanceof LogicalTypeAnnotation.ListLogicalTypeAnnotation)) {
      return Optional.empty();
    }
    Type item = field.asGroupType().getType(0);
    if (!item.isPrimitive() && item.asGroupType().getFieldCount() == 1) {
      item = item.asGroupType().getType(0);
    }
    return item.isPrimitive()
        ? scalar(item.asPrimitiveType()).map(type -> "ARRAY<" + type + ">")
        : Optional.empty();
  }

  private static Optional<String> scalar(PrimitiveType type) {
    LogicalTypeAnnotation meaning = type.getLogicalTypeAnnotation();
    if (meaning instanceof LogicalTypeAnnotation.DecimalLogicalTypeAnnotation decimal) {
      return Optional.of("DECIMAL(" + decimal.getPrecision() + "," + decimal.getScale() + ")")
          .filter(unused -> decimal.getPrecision() <= 38);
    } else if (meaning instanceof LogicalTypeAnnotation.IntLogicalTypeAnnotation integer) {
      int bits = integer.getBitWidth() + (integer.isSigned() ? 0 : 1);
      return Optional.of(bits <= 32 ? "INT" : bits <= 64 ? "BIGINT" : "DECIMAL(20,0)");
    } else if (meaning != null) {
      return Optional.of("STRING")
          .filter(unused -> meaning.equals(LogicalTypeAnnotation.stringType()));
    }
    return switch (type.getPrimitiveTypeName()) {
      case INT32 -> Optional.of("INT");
      case INT64 -> Optional.of("BIGINT");
      case FLOAT -> Optional.of("FLOAT");
      case DOUBLE -> Optional.of("DOUBLE");
      default -> Optional.empty();
    };
  }
}
