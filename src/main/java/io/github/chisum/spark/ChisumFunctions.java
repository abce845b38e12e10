package io.github.chisum.spark;

import io.github.chisum.arithmetic.BadInputException;
import io.github.chisum.arithmetic.Discriminant;
import io.github.chisum.arithmetic.Kronecker;
import io.github.chisum.engine.Series;
import java.math.BigDecimal;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.UDFRegistration;
import org.apache.spark.sql.api.java.UDF1;
import org.apache.spark.sql.api.java.UDF2;
import org.apache.spark.sql.types.DataTypes;
import org.jspecify.annotations.Nullable;

/**
 * The SQL functions {@code class_number(d)}, {@code interval_sums(d, base)}, {@code kronecker(a,
 * n)} and {@code is_fundamental(d)}. They take whole numbers of any numeric type, and give NULL for
 * NULL.
 */
public final class ChisumFunctions {
  private ChisumFunctions() {}

  /** Registers the functions in a session. */
  public static void register(SparkSession spark) {
    UDFRegistration functions = spark.udf();
    functions.register(
        "class_number",
        (UDF1<@Nullable Object, @Nullable Long>) ChisumFunctions::classNumber,
        DataTypes.LongType);
    functions.register(
        "interval_sums",
        (UDF2<@Nullable Object, @Nullable Object, long @Nullable []>) ChisumFunctions::intervalSums,
        DataTypes.createArrayType(DataTypes.LongType, false));
    functions.register(
        "kronecker",
        (UDF2<@Nullable Object, @Nullable Object, @Nullable Integer>) ChisumFunctions::kronecker,
        DataTypes.IntegerType);
    functions.register(
        "is_fundamental",
        (UDF1<@Nullable Object, @Nullable Boolean>) ChisumFunctions::isFundamental,
        DataTypes.BooleanType);
  }

  private static @Nullable Long classNumber(@Nullable Object d) {
    return d == null ? null : Series.sums(new Discriminant(whole("class_number", d)), 1).h();
  }

  private static long @Nullable [] intervalSums(@Nullable Object d, @Nullable Object base) {
    if (d == null || base == null) {
      return null;
    }
    Discriminant discriminant = new Discriminant(whole("interval_sums", d));
    return Series.sums(discriminant, Series.requireBase(whole("interval_sums", base))).e();
  }

  private static @Nullable Integer kronecker(@Nullable Object a, @Nullable Object n) {
    return a == null || n == null
        ? null
        : Kronecker.symbol(whole("kronecker", a), whole("kronecker", n));
  }

  private static @Nullable Boolean isFundamental(@Nullable Object d) {
    return d == null ? null : Discriminant.isFundamental(whole("is_fundamental", d));
  }

  private static long whole(String function, Object value) {
    if (value instanceof Long || value instanceof Integer) {
      return ((Number) value).longValue();
    }
    // From here up a floating-point number may be a rounded neighbour of what was meant.
    double exactBelow = value instanceof Float ? 0x1p24 : value instanceof Double ? 0x1p53 : 0x1p64;
    if (value instanceof Number number && Math.abs(number.doubleValue()) < exactBelow) {
      BigDecimal decimal = new BigDecimal(number.toString()).stripTrailingZeros();
      if (decimal.scale() <= 0 && decimal.toBigInteger().bitLength() < 64) {
        return decimal.longValueExact();
      }
    }
    throw new BadInputException(
        function + " needs an exact whole number that fits a BIGINT, not '" + value + "'.");
  }
}
