package io.github.chisum.spark.source;

import io.github.chisum.query.Term;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Locale;
import org.apache.spark.sql.connector.expressions.Cast;
import org.apache.spark.sql.connector.expressions.GeneralScalarExpression;
import org.apache.spark.sql.connector.expressions.Literal;
import org.apache.spark.sql.connector.expressions.NamedReference;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.Decimal;
import org.apache.spark.sql.types.DecimalType;
import org.apache.spark.sql.types.NumericType;
import org.jspecify.annotations.Nullable;

/** Spark's filters, casts and constants as terms. */
public final class SparkTerms {
  private SparkTerms() {}

  /** Returns a term as a constant, with one of Spark's values. */
  public static Term constant(Term term, @Nullable Object value) {
    if (value instanceof Double || value instanceof Float) {
      return term.withValue(((Number) value).doubleValue());
    } else if (value instanceof Number || value instanceof Decimal) {
      return term.withValue(new BigDecimal(value.toString()));
    }
    return value == null ? Term.of(Term.NULL) : term;
  }

  /** Names a cast by what it does to a BIGINT. */
  public static String castTo(DataType type) {
    boolean exact =
        type.equals(DataTypes.LongType)
            || (type instanceof DecimalType decimal && decimal.precision() - decimal.scale() >= 19);
    return exact ? "EXACT" : type.simpleString().toUpperCase(Locale.ROOT);
  }

  /** Translates a filter that Spark offers to a data source. */
  static Term of(org.apache.spark.sql.connector.expressions.Expression given) {
    Term[] parts = Arrays.stream(given.children()).map(SparkTerms::of).toArray(Term[]::new);
    if (given instanceof NamedReference column) {
      return Term.of("$" + String.join(".", column.fieldNames()).toLowerCase(Locale.ROOT));
    } else if (given instanceof GeneralScalarExpression call) {
      return Term.of(call.name(), parts);
    } else if (given instanceof Literal<?> literal) {
      return literal.dataType() instanceof NumericType
          ? constant(Term.of("?"), literal.value())
          : Term.of("?");
    }
    return Term.of(given instanceof Cast cast ? castTo(cast.dataType()) : "?", parts);
  }
}
