package io.github.chisum.spark;

import io.github.chisum.arithmetic.BadInputException;
import io.github.chisum.functions.Definition;
import io.github.chisum.functions.Functions;
import io.github.chisum.functions.ValueType;
import io.github.chisum.spark.cluster.CurrentTask;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.SparkSessionExtensions;
import org.apache.spark.sql.UDFRegistration;
import org.apache.spark.sql.api.java.UDF1;
import org.apache.spark.sql.api.java.UDF2;
import org.apache.spark.sql.api.java.UDF3;
import org.apache.spark.sql.api.java.UDF4;
import org.apache.spark.sql.api.java.UDF5;
import org.apache.spark.sql.catalyst.FunctionIdentifier;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.jspecify.annotations.Nullable;
import scala.runtime.AbstractFunction1;
import scala.runtime.BoxedUnit;

/**
 * The SQL functions, such as {@code class_number(d)}, {@code class_group(d)} and {@code
 * interval_sums(d, base)}. The manual's page on Spark lists them all. They take whole numbers of
 * any numeric type or as text, and give NULL for NULL. With {@code try_} before its name, each
 * gives NULL for a bad argument too.
 */
public final class ChisumFunctions extends AbstractFunction1<SparkSessionExtensions, BoxedUnit> {
  private static final DataType LONGS = DataTypes.createArrayType(DataTypes.LongType, false);

  /** Spark calls this if the setting {@code spark.sql.extensions} names this class. */
  public ChisumFunctions() {}

  /** Gives the functions to every session, those of {@code newSession} included. */
  @Override
  public BoxedUnit apply(SparkSessionExtensions extensions) {
    // Versions of Spark differ in how a function is injected. But each builds the rules of a
    // session before it first looks up a function.
    extensions.injectCheckRule(
        spark -> {
          Functions.ALL.stream()
              .filter(
                  function ->
                      !spark
                          .sessionState()
                          .catalog()
                          .isTemporaryFunction(FunctionIdentifier.apply(function.name())))
              .forEach(
                  function ->
                      register(
                          spark.udf(),
                          function.name(),
                          function.parameters().size(),
                          type(function.result())));
          return plan -> BoxedUnit.UNIT;
        });
    return BoxedUnit.UNIT;
  }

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
      case BIGINT -> DataTypes.LongType;
      case LARGE -> DataTypes.createDecimalType(38, 0);
      case DOUBLE -> DataTypes.DoubleType;
      case BIGINTS, ARRAY, LARGES, FORM -> LONGS;
      case FORMS, PAIRS -> DataTypes.createArrayType(LONGS, false);
    };
  }

  private static @Nullable Object call(String name, @Nullable Object... arguments) {
    try {
      Object value =
          Functions.named(name)
              .orElseThrow()
              .call(
                  Stream.of(arguments).map(ChisumFunctions::fromScala).toList(),
                  CurrentTask.PROGRESS);
      return value instanceof BigInteger number ? new BigDecimal(number) : toSpark(value);
    } catch (BadInputException e) {
      if (name.startsWith("try_")) {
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
    if (value instanceof BigInteger number) {
      if (number.bitLength() >= Long.SIZE) {
        throw new BadInputException(
            "A result holds the number "
                + number
                + ", which does not fit a BIGINT; the Python function gives it whole.");
      }
      return number.longValue();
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
