package io.github.chisum.spark.sql;

import io.github.chisum.Internal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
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
 * @param names the names of its columns
 * @param columns their values, which are all BIGINT
 */
@Internal
public record QueryInput(List<String> names, List<long[]> columns) {
  /** Slices are kept small, since a function may take milliseconds for each row. */
  private static final int MOST_IN_A_SLICE = 10_000;

  private static final int SLICES_A_CORE = 4;

  /** Makes the view. Its rows keep their order, and are spread over many tasks. */
  public void createView(SparkSession spark, JavaSparkContext context) {
    int count = columns.get(0).length;
    int size =
        Math.max(
            1, Math.min(MOST_IN_A_SLICE, count / (SLICES_A_CORE * context.defaultParallelism())));
    List<long[][]> slices = new ArrayList<>();
    for (int start = 0; start < count; start += size) {
      int from = start;
      slices.add(
          columns.stream()
              .map(column -> Arrays.copyOfRange(column, from, Math.min(count, from + size)))
              .toArray(long[][]::new));
    }
    JavaRDD<Row> rows =
        context
            .parallelize(slices, slices.size())
            .flatMap(
                slice ->
                    IntStream.range(0, slice[0].length)
                        .mapToObj(
                            i ->
                                RowFactory.create(
                                    Arrays.stream(slice).map(column -> column[i]).toArray()))
                        .iterator());
    StructType schema = new StructType();
    for (String name : names) {
      schema = schema.add(name, DataTypes.LongType, false);
    }
    spark.createDataFrame(rows, schema).createOrReplaceTempView("input");
  }
}
