package io.github.chisum.spark;

import io.github.chisum.Monitor;
import io.github.chisum.arithmetic.BadInputException;
import io.github.chisum.functions.Definition;
import io.github.chisum.functions.Functions;
import io.github.chisum.functions.ValueType;
import io.github.chisum.spark.cluster.TaskCancellation;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.UDFRegistration;
import org.apache.spark.sql.api.java.UDF1;
import org.apache.spark.sql.api.java.UDF2;
import org.apache.spark.sql.api.java.UDF3;
import org.apache.spark.sql.api.java.UDF4;
import org.apache.spark.sql.api.java.UDF5;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.jspecify.annotations.Nullable;

/**
 * The SQL functions, such as {@code class_number(d)}, {@code class_group(d)} and {@code
 * interval_sums(d, base)}. The manual's page on Spark lists them all. They take whole numbers of
 * any numeric type or as text, and give NULL for NULL. {@code try_class_number} and {@code
 * try_interval_sums} give NULL for a bad argument too.
 */
public final class ChisumFunctions {
  private static final DataType LONGS = DataTypes.createArrayType(DataTypes.LongType, false);

  private ChisumFunctions() {}

  /** Registers the functions in a session. */
  public static void register(SparkSession spark) {
    for (Definition function : Functions.ALL) {
      register(spark.udf(), function.name(), function.parameters().size(), type(function.result()));
    }
  }

  /** A task gets only the name, and looks the function up for itself. */
  private static void register(UDFRegistration udf, String name, int arguments, DataType type) {
    switch (arguments) {
      case 1 -> udf.register(name, (UDF1<?, ?>) a -> call(name, a), type);
      case 2 -> udf.register(name, (UDF2<?, ?, ?>) (a, b) -> call(name, a, b), type);
      case 3 -> udf.register(name, (UDF3<?, ?, ?, ?>) (a, b, c) -> call(name, a, b, c), type);
      case 4 ->
          udf.register(name, (UDF4<?, ?, ?, ?, ?>) (a, b, c, d) -> call(name, a, b, c, d), type);
      case 5 ->
          udf.register(
              name, (UDF5<?, ?, ?, ?, ?, ?>) (a, b, c, d, e) -> call(name, a, b, c, d, e), type);
      default -> throw new IllegalArgumentException(name + " has more than five arguments.");
    }
  }

  private static DataType type(ValueType type) {
    return switch (type) {
      case BOOLEAN -> DataTypes.BooleanType;
      case INT -> DataTypes.IntegerType;
      case BIGINT, LARGE -> DataTypes.LongType;
      case DOUBLE -> DataTypes.DoubleType;
      case BIGINTS, FORM -> LONGS;
      case FORMS -> DataTypes.createArrayType(LONGS, false);
    };
  }

  private static @Nullable Object call(String name, @Nullable Object... arguments) {
    try {
      return toSpark(
          Functions.named(name)
              .orElseThrow()
              .call(
                  Stream.of(arguments).map(ChisumFunctions::fromScala).toList(),
                  new Monitor(false, share -> TaskCancellation.check())));
    } catch (BadInputException e) {
      if (Functions.named("try_" + name).isEmpty()) {
        throw e;
      }
      throw new BadInputException(
          e.getMessage()
              + " Spark may call "
              + name
              + " before a join or a filter has dropped a row; try_"
              + name
              + " gives NULL instead"
              + (Functions.named("order_" + name).isPresent()
                  ? ", and order_" + name + " takes orders."
                  : "."));
    }
  }

  private static @Nullable Object toSpark(@Nullable Object value) {
    if (value instanceof BigInteger coefficient) {
      if (coefficient.bitLength() >= Long.SIZE) {
        throw new BadInputException(
            "A form has the coefficient "
                + coefficient
                + ", which does not fit a BIGINT; classno --generators and Python give it whole.");
      }
      return coefficient.longValue();
    }
    return value instanceof List<?> list
        ? list.stream().map(ChisumFunctions::toSpark).toArray()
        : value;
  }

  private static @Nullable Object fromScala(@Nullable Object value) {
    if (!(value instanceof scala.collection.Iterable<?> array)) {
      return value;
    }
    List<@Nullable Object> list = new ArrayList<>();
    for (scala.collection.Iterator<?> items = array.iterator(); items.hasNext(); ) {
      list.add(items.next());
    }
    return list;
  }
}
