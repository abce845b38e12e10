package io.github.chisum.spark.source;

import io.github.chisum.engine.rows.Method;
import io.github.chisum.engine.rows.Rows;
import io.github.chisum.table.codec.ColumnBatch;
import java.util.Objects;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.Decimal;
import org.apache.spark.sql.vectorized.ColumnVector;
import org.apache.spark.sql.vectorized.ColumnarArray;
import org.apache.spark.sql.vectorized.ColumnarMap;
import org.apache.spark.unsafe.types.UTF8String;
import org.jspecify.annotations.Nullable;

/** A column of a batch. Spark's ready-made vectors are not part of its public API. */
final class FieldVector extends ColumnVector {
  long[] values = new long[Rows.CAPACITY];
  private final UTF8String method;

  // For a column of lists: the elements of all rows, and where those of each row start.
  private @Nullable FieldVector elements;
  private int[] starts = {};

  FieldVector(DataType type, Method method) {
    super(type);
    this.method = UTF8String.fromString(method.toString());
  }

  /** Takes the lists in the last column of a batch. */
  void setLists(ColumnBatch batch) {
    if (elements == null) {
      elements = new FieldVector(DataTypes.LongType, Method.AUTO);
    }
    elements.values = batch.elements(0);
    starts = batch.starts;
  }

  @Override
  public void close() {}

  @Override
  public boolean hasNull() {
    return false;
  }

  @Override
  public int numNulls() {
    return 0;
  }

  @Override
  public boolean isNullAt(int row) {
    return false;
  }

  @Override
  public boolean getBoolean(int row) {
    return values[row] != 0;
  }

  @Override
  public int getInt(int row) {
    return (int) values[row];
  }

  @Override
  public long getLong(int row) {
    return values[row];
  }

  @Override
  public UTF8String getUTF8String(int row) {
    return method;
  }

  @Override
  public byte getByte(int row) {
    throw noSuchColumn();
  }

  @Override
  public short getShort(int row) {
    throw noSuchColumn();
  }

  @Override
  public float getFloat(int row) {
    throw noSuchColumn();
  }

  @Override
  public double getDouble(int row) {
    throw noSuchColumn();
  }

  @Override
  public ColumnarArray getArray(int row) {
    return new ColumnarArray(getChild(0), starts[row], starts[row + 1] - starts[row]);
  }

  @Override
  public ColumnarMap getMap(int row) {
    throw noSuchColumn();
  }

  @Override
  public Decimal getDecimal(int row, int precision, int scale) {
    throw noSuchColumn();
  }

  @Override
  public byte[] getBinary(int row) {
    throw noSuchColumn();
  }

  @Override
  public ColumnVector getChild(int ordinal) {
    return Objects.requireNonNull(elements);
  }

  private static UnsupportedOperationException noSuchColumn() {
    return new UnsupportedOperationException("No column of fields has this type.");
  }
}
