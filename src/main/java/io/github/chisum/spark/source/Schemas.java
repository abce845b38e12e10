package io.github.chisum.spark.source;

import io.github.chisum.Column;
import java.util.List;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;

/** The table's columns as Spark's schemas. */
public final class Schemas {
  private Schemas() {}

  public static StructType ofColumns(List<Column> columns, boolean nullable) {
    StructType schema = new StructType();
    for (Column column : columns) {
      DataType type =
          switch (column.type()) {
            case INT -> DataTypes.IntegerType;
            case BIGINT -> DataTypes.LongType;
            case DOUBLE -> DataTypes.DoubleType;
            case BOOLEAN -> DataTypes.BooleanType;
            case STRING -> DataTypes.StringType;
            case BIGINTS -> DataTypes.createArrayType(DataTypes.LongType, false);
          };
      schema = schema.add(column.name(), type, nullable);
    }
    return schema;
  }
}
