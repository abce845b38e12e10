package io.github.chisum.spark;

import io.github.chisum.arithmetic.AbelianGroup;
import io.github.chisum.arithmetic.BadInputException;
import io.github.chisum.arithmetic.Bases;
import io.github.chisum.arithmetic.Discriminant;
import io.github.chisum.arithmetic.Kronecker;
import io.github.chisum.arithmetic.Notation;
import io.github.chisum.arithmetic.Order;
import io.github.chisum.arithmetic.Primes;
import io.github.chisum.arithmetic.Units;
import io.github.chisum.engine.single.Orders;
import io.github.chisum.engine.single.SingleField;
import io.github.chisum.forms.ClassGroup;
import io.github.chisum.stats.FieldClass;
import io.github.chisum.stats.LimitLaw;
import io.github.chisum.stats.RandomModel;
import java.io.Serializable;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.stream.LongStream;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.UDFRegistration;
import org.apache.spark.sql.api.java.UDF1;
import org.apache.spark.sql.api.java.UDF2;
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
  private static final DataType LONG = DataTypes.LongType;
  private static final DataType LONGS = DataTypes.createArrayType(LONG, false);

  private interface Body extends Serializable {
    @Nullable Object of(long first, long second);
  }

  private ChisumFunctions() {}

  /** Registers the functions in a session. */
  public static void register(SparkSession spark) {
    UDFRegistration udf = spark.udf();
    Body classNumber = (d, none) -> SingleField.classNumber(new Discriminant(d));
    Body sums = (d, base) -> SingleField.sums(new Discriminant(d), Bases.require(base)).e();
    unary(udf, "class_number", LONG, classNumber);
    unary(udf, "try_class_number", LONG, classNumber);
    binary(udf, "interval_sums", LONGS, sums);
    binary(udf, "try_interval_sums", LONGS, sums);
    unary(udf, "order_class_number", LONG, (d, none) -> SingleField.classNumberOfOrder(d));
    unary(udf, "order_class_group", LONGS, (d, none) -> SingleField.groupOfOrder(d));
    unary(
        udf,
        "class_group_generators",
        DataTypes.createArrayType(LONGS, false),
        (d, none) -> SingleField.generators(d, SingleField.groupOfOrder(d)));
    unary(udf, "hurwitz12", LONG, (n, none) -> hurwitz12(n));
    unary(udf, "class_group", LONGS, (d, none) -> SingleField.group(new Discriminant(d)));
    unary(udf, "is_fundamental", DataTypes.BooleanType, (d, none) -> Discriminant.isFundamental(d));
    unary(udf, "is_prime", DataTypes.BooleanType, (n, none) -> Primes.isPrime(n));
    binary(
        udf,
        "multiplicative_order",
        LONG,
        (b, n) -> Units.order(b, n).stream().boxed().findFirst().orElse(null));
    binary(udf, "kronecker", DataTypes.IntegerType, Kronecker::symbol);
    udf.register(
        "abelian_group",
        (UDF1<@Nullable Object, long @Nullable []>)
            orders -> orders == null ? null : group("abelian_group", orders),
        LONGS);
    udf.register(
        "group_exponent",
        (UDF1<@Nullable Object, @Nullable Long>)
            orders ->
                orders == null
                    ? null
                    : Arrays.stream(group("group_exponent", orders)).findFirst().orElse(1),
        LONG);
    udf.register(
        "p_rank",
        (UDF2<@Nullable Object, @Nullable Object, @Nullable Integer>) ChisumFunctions::rank,
        DataTypes.IntegerType);
    udf.register(
        "model_cdf",
        (UDF5<
                @Nullable Object,
                @Nullable Object,
                @Nullable Object,
                @Nullable Object,
                @Nullable Object,
                @Nullable Double>)
            ChisumFunctions::modelCdf,
        DataTypes.DoubleType);
  }

  private static void unary(UDFRegistration udf, String name, DataType type, Body body) {
    udf.register(
        name, (UDF1<@Nullable Object, @Nullable Object>) x -> call(name, body, x, 0), type);
  }

  private static void binary(UDFRegistration udf, String name, DataType type, Body body) {
    udf.register(
        name,
        (UDF2<@Nullable Object, @Nullable Object, @Nullable Object>)
            (x, y) -> call(name, body, x, y),
        type);
  }

  private static @Nullable Object call(
      String name, Body body, @Nullable Object x, @Nullable Object y) {
    try {
      return x == null || y == null ? null : body.of(whole(name, x), whole(name, y));
    } catch (BadInputException e) {
      if (name.startsWith("try_")) {
        return null;
      }
      throw name.matches("class_number|interval_sums")
          ? new BadInputException(
              e.getMessage()
                  + " Spark may call "
                  + name
                  + " before a join or a filter has dropped a row; try_"
                  + name
                  + " gives NULL instead"
                  + (name.equals("class_number") ? ", and order_class_number takes orders." : "."))
          : e;
    }
  }

  private static long hurwitz12(long n) {
    if (n < 0) {
      throw new BadInputException("hurwitz12 takes n = |D|, which cannot be " + n + ".");
    } else if (n == 0 || (n + 1) % 4 > 1) {
      return n == 0 ? -1 : 0;
    }
    Discriminant field = Order.field(-n);
    return Orders.of(-n, field).hurwitz12(field.n(), SingleField.classNumber(field));
  }

  private static @Nullable Integer rank(@Nullable Object invariants, @Nullable Object p) {
    if (invariants == null || p == null) {
      return null;
    }
    return ClassGroup.rank(numbers("p_rank", invariants), whole("p_rank", p));
  }

  private static @Nullable Double modelCdf(
      @Nullable Object k,
      @Nullable Object chi2,
      @Nullable Object chi3,
      @Nullable Object prime,
      @Nullable Object x) {
    if (k == null || chi2 == null || chi3 == null || prime == null || x == null) {
      return null;
    }
    if (!(prime instanceof Boolean ofPrimes)
        || !(x instanceof Number bound)
        || Double.isNaN(bound.doubleValue())) {
      throw new BadInputException(
          "model_cdf(k, chi2, chi3, prime, x) needs true or false for prime, and a number for x.");
    }
    FieldClass fields = new FieldClass(within("chi2", chi2, -1, 1), within("chi3", chi3, -1, 1));
    if (ofPrimes && !fields.hasPrimes()) {
      throw new BadInputException(
          "model_cdf has no law for a prime N with chi2 or chi3 equal to 0.");
    }
    return LimitLaw.of(ofPrimes ? RandomModel.PRIME : RandomModel.ALL)
        .sum(fields, within("k", k, 0, 11), LimitLaw.Scale.SQRT_N)
        .atMost(bound.doubleValue());
  }

  private static int within(String name, Object value, int least, int greatest) {
    long number = whole("model_cdf", value);
    if (number < least || number > greatest) {
      throw new BadInputException(
          "model_cdf needs "
              + name
              + " from "
              + least
              + " to "
              + greatest
              + ", not "
              + number
              + ".");
    }
    return (int) number;
  }

  private static long[] group(String function, Object orders) {
    return AbelianGroup.invariants(numbers(function, orders));
  }

  private static long[] numbers(String function, Object array) {
    if (!(array instanceof scala.collection.Iterable<?> list)) {
      throw new BadInputException(
          function + " needs an array first, such as array(4, 2) or class_group(d).");
    }
    LongStream.Builder numbers = LongStream.builder();
    for (scala.collection.Iterator<?> items = list.iterator(); items.hasNext(); ) {
      numbers.add(whole(function, items.next()));
    }
    return numbers.build().toArray();
  }

  private static long whole(String function, Object value) {
    if (value instanceof Long || value instanceof Integer) {
      return ((Number) value).longValue();
    } else if (value instanceof String text) {
      return Notation.number(text);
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
