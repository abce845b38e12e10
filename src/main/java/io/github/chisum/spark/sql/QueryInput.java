package io.github.chisum.spark.sql;

import java.io.Serializable;
import java.lang.reflect.Array;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;

/**
 * A user's list, as the view {@code input}.
 *
 * @param columns the value of each column in each row, by the name of the column
 * @param small whether the columns are BIGINT, and not DECIMAL
 */
public record QueryInput(int count, Map<String, IntFunction<BigInteger>> columns, boolean small) {
  /** Slices are kept small, since a function may take milliseconds for each row. */
  private static final int MOST_IN_A_SLICE = 10_000;

  private static final int SLICES_A_CORE = 4;

  /** Makes the view. Its rows keep their order, and are spread over many tasks. */
  public void createView(SparkSession spark, JavaSparkContext context) {

    int size =
        Math.max(
            1, Math.min(MOST_IN_A_SLICE, count / (SLICES_A_CORE * context.defaultParallelism())));
    List<Slice> slices = new ArrayList<>();
    for (int from = 0; from < count; from += size) {
      slices.add(slice(from, Math.min(count, from + size)));
    }
    JavaRDD<Row> rows = context.parallelize(slices, slices.size()).flatMap(Slice::rows);
    StructType schema = new StructType();
    for (String name : columns.keySet()) {
      schema =
          schema.add(name, small ? DataTypes.LongType : DataTypes.createDecimalType(38, 0), false);
    }
    spark.createDataFrame(rows, schema).createOrReplaceTempView("input");
  }

  private Slice slice(int from, int to) {
    List<Object> arrays = new ArrayList<>();
    for (IntFunction<BigInteger> column : columns.values()) {
      Stream<BigInteger> values = IntStream.range(from, to).mapToObj(column);
      arrays.add(
          small
              ? values.mapToLong(BigInteger::longValueExact).toArray()
              : values.map(BigDecimal::new).toArray());
    }
    return new Slice(to - from, arrays);
  }

  /** Some rows, as an array for each column. Arrays of longs keep a long list small. */
  private record Slice(int size, List<Object> arrays) implements Serializable {
    Iterator<Row> rows() {
      return IntStream.range(0, size)
          .mapToObj(
              i -> RowFactory.create(arrays.stream().map(array -> Array.get(array, i)).toArray()))
          .iterator();
    }
  }
}
