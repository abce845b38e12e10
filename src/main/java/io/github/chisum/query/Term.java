package io.github.chisum.query;

import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * An expression of a query, in a form that both engines and all their versions share.
 *
 * @param name an operator as Spark's connectors spell it, a function in lower case, one of the
 *     constants here, a cast, or a column. A cast is EXACT if it changes no BIGINT, and otherwise
 *     the name of its type. A column of the one scan in question starts with "$".
 * @param value a Double or a BigDecimal, if the expression is a constant number
 */
public record Term(String name, List<Term> arguments, @Nullable Number value) {
  public static final String NULL = "NULL";
  public static final String ARRAY = "ARRAY";

  /** A value of the array that is its first argument. */
  public static final String ELEMENT = "ELEMENT";

  /** Any one of its arguments, as a union or a CASE gives. */
  public static final String EITHER = "EITHER";

  /** An aggregate function, and then the condition of its FILTER if it has one. */
  public static final String AGGREGATE = "AGGREGATE";

  public static final Term UNKNOWN = of("?");

  /** The scan of a column that is no column of a table's view. */
  public static final int FOREIGN = -1;

  /** Aliases of aliases can double a term's size at each step, so larger ones are left untraced. */
  private static final int LARGEST_TRACED = 400;

  public static Term of(String name, Term... arguments) {
    return of(name, List.of(arguments));
  }

  public static Term of(String name, List<Term> arguments) {
    return new Term(name, arguments, null);
  }

  /** Returns a column of the scan with that number. */
  public static Term column(int scan, String name) {
    return of("@" + scan + "." + name.toLowerCase(Locale.ROOT));
  }

  /** Returns a column of a user's own, whose values are known to be these or between them. */
  public static Term columnOf(String name, List<Term> values) {
    return of("#" + name, values);
  }

  public static Term number(long value) {
    return UNKNOWN.withValue(BigDecimal.valueOf(value));
  }

  /** Joins conditions by AND or by OR, two at a time. With none, nothing is known. */
  public static Term join(String operator, List<Term> conditions) {
    int size = conditions.size();
    return size < 2
        ? conditions.stream().findFirst().orElse(UNKNOWN)
        : of(
            operator,
            join(operator, conditions.subList(0, size / 2)),
            join(operator, conditions.subList(size / 2, size)));
  }

  public static Term between(Term subject, Term least, Term greatest) {
    return of("AND", of(">=", subject, least), of("<=", subject, greatest));
  }

  /** Returns this term as a constant, which is a Double or a BigDecimal. */
  public Term withValue(Number constant) {
    return new Term(name, arguments, constant);
  }

  public Term at(int argument) {
    return arguments.get(argument);
  }

  /** Returns this term and all within it. */
  public Stream<Term> parts() {
    return Stream.concat(Stream.of(this), arguments.stream().flatMap(Term::parts));
  }

  /** Returns what an alias of this term stands for. */
  public Term traced() {
    return parts().skip(LARGEST_TRACED).findAny().isPresent() ? UNKNOWN : this;
  }

  /** Returns this term with one scan as the one in question. */
  public Term forScan(int scan) {
    String prefix = "@" + scan + ".";
    return new Term(
        name.startsWith(prefix) ? "$" + name.substring(prefix.length()) : name,
        arguments.stream().map(part -> part.forScan(scan)).toList(),
        value);
  }

  /** Returns the name of the column that it is, or nothing. */
  String columnName() {
    return name.startsWith("@") ? name.substring(name.indexOf('.') + 1) : "";
  }

  boolean isComparison() {
    return name.matches("=|<=>|<>|<|<=|>|>=|IN");
  }

  boolean isCondition() {
    return isComparison() || name.matches("AND|OR|NOT");
  }

  Term withoutCasts() {
    return value == null
            && arguments.size() == 1
            && name.matches("EXACT|DOUBLE|FLOAT|\\w*INT\\w*|DECIMAL.*")
        ? at(0).withoutCasts()
        : this;
  }

  /** Writes it much as a user would, for a message. */
  @Override
  public String toString() {
    Term term = withoutCasts();
    List<String> parts = term.arguments.stream().limit(8).map(Term::toString).toList();
    if (term.value != null) {
      return term.value.toString().replaceFirst("\\.0+$", "");
    } else if (term.name.matches("(?s)[@#].*")) {
      return term.name.replaceFirst("@-?\\d+\\.|#", "");
    } else if (term.name.matches(EITHER + "|" + AGGREGATE) && !parts.isEmpty()) {
      return parts.get(0);
    } else if (term.name.equals("IN")) {
      return parts.get(0) + " IN (" + String.join(", ", parts.subList(1, parts.size())) + ")";
    } else if (term.name.matches("[-+*/%^<=>]+|DIV|AND|OR") && !parts.isEmpty()) {
      List<String> sides =
          parts.stream()
              .map(
                  part ->
                      !term.isComparison() && part.matches("(?s).* [-+*/%] .*")
                          ? "(" + part + ")"
                          : part)
              .toList();
      return sides.size() == 1
          ? term.name + sides.get(0)
          : String.join(" " + term.name + " ", sides);
    }
    return term.name.equals("?")
        ? "…"
        : term.name.toLowerCase(Locale.ROOT) + "(" + String.join(", ", parts) + ")";
  }
}
