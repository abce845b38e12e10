package io.github.chisum.spark.source;

import io.github.chisum.Internal;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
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

/**
 * An expression of a query, in a form that no version of Spark changes.
 *
 * @param name an operator as Spark's connectors spell it, "$" and a column, or what {@link #castTo}
 *     gives
 * @param value a Double or a BigDecimal, if the expression is a constant number
 */
@Internal
public record Term(String name, List<Term> arguments, @Nullable Number value) {
  public static final String NULL = "NULL";

  public static Term of(String name, Term... arguments) {
    return new Term(name, List.of(arguments), null);
  }

  /** Returns this term as a constant, with one of Spark's values. */
  public Term constant(@Nullable Object constant) {
    if (constant instanceof Double || constant instanceof Float) {
      return new Term(name, arguments, ((Number) constant).doubleValue());
    } else if (constant instanceof Number || constant instanceof Decimal) {
      return new Term(name, arguments, new BigDecimal(constant.toString()));
    }
    return constant == null ? of(NULL) : this;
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
    Term[] parts = Arrays.stream(given.children()).map(Term::of).toArray(Term[]::new);
    if (given instanceof NamedReference column) {
      return of("$" + String.join(".", column.fieldNames()).toLowerCase(Locale.ROOT));
    } else if (given instanceof GeneralScalarExpression call) {
      return of(call.name(), parts);
    } else if (given instanceof Literal<?> literal) {
      return literal.dataType() instanceof NumericType
          ? of("?").constant(literal.value())
          : of("?");
    }
    return of(given instanceof Cast cast ? castTo(cast.dataType()) : "?", parts);
  }

  public Term at(int argument) {
    return arguments.get(argument);
  }

  /** Returns this term and all within it. */
  public Stream<Term> parts() {
    return Stream.concat(Stream.of(this), arguments.stream().flatMap(Term::parts));
  }
}
