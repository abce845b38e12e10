package io.github.chisum.query.duckdb;

import com.fasterxml.jackson.databind.JsonNode;
import io.github.chisum.query.Term;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Translates the expressions in a plan of DuckDB's json_serialize_plan. What it does not know
 * becomes a term of which nothing is known.
 */
final class DuckTerms {
  private static final Map<String, String> OPERATORS =
      Map.of(
          "COMPARE_EQUAL",
          "=",
          "COMPARE_NOTEQUAL",
          "<>",
          "COMPARE_LESSTHAN",
          "<",
          "COMPARE_LESSTHANOREQUALTO",
          "<=",
          "COMPARE_GREATERTHAN",
          ">",
          "COMPARE_GREATERTHANOREQUALTO",
          ">=",
          "COMPARE_NOT_DISTINCT_FROM",
          "<=>",
          "COMPARE_IN",
          "IN",
          "OPERATOR_NOT",
          "NOT",
          "OPERATOR_COALESCE",
          Term.EITHER);
  private static final Map<String, String> FUNCTIONS =
      Map.of(
          "mod",
          "%",
          "//",
          "DIV",
          "abs",
          "ABS",
          "sqrt",
          "SQRT",
          "list_value",
          Term.ARRAY,
          "**",
          "pow",
          "^",
          "pow",
          "power",
          "pow");
  private static final String INTEGERS = "U?(TINY|SMALL|BIG|HUGE)INT|U?INTEGER";

  private DuckTerms() {}

  static List<Term> all(JsonNode expressions, List<Term> input) {
    List<Term> terms = new ArrayList<>();
    expressions.forEach(expression -> terms.add(of(expression, input)));
    return terms;
  }

  /** Takes an expression, and the terms of the columns that it refers to by their places. */
  static Term of(JsonNode node, List<Term> input) {
    String type = node.path("type").asText();
    List<Term> parts = all(node.path("children"), input);
    // Before version 2, DuckDB has a key of its own for each operand of these.
    Stream.of("child", "left", "right", "input", "lower", "upper")
        .filter(node::has)
        .forEach(key -> parts.add(of(node.get(key), input)));
    return switch (type) {
      case "BOUND_REF" ->
          node.path("index").asInt() < input.size()
              ? input.get(node.path("index").asInt())
              : Term.UNKNOWN;
      case "VALUE_CONSTANT" -> constant(node.path("value"), node.path("value").path("type"));
      case "OPERATOR_CAST" -> cast(parts.get(0), node);
      case "CONJUNCTION_AND", "CONJUNCTION_OR" ->
          Term.join(type.replace("CONJUNCTION_", ""), parts);
      case "COMPARE_BETWEEN" ->
          between(parts, node.has("function_data") ? node.get("function_data") : node);
      case "COMPARE_NOT_IN" -> Term.of("NOT", Term.of("IN", parts));
      case "COMPARE_DISTINCT_FROM" -> Term.of("NOT", Term.of("<=>", parts));
      case "BOUND_UNNEST" -> Term.of(Term.ELEMENT, parts);
      case "BOUND_AGGREGATE" ->
          Term.of(
              Term.AGGREGATE, Term.of(functionName(node), parts), of(node.path("filter"), input));
      case "CASE_EXPR" -> {
        node.path("case_checks")
            .forEach(
                check ->
                    parts.addAll(
                        List.of(
                            of(check.path("when_expr"), input),
                            of(check.path("then_expr"), input))));
        parts.add(of(node.path("else_expr"), input));
        yield Term.of(Term.EITHER, parts);
      }
      default ->
          OPERATORS.containsKey(type) ? Term.of(OPERATORS.get(type), parts) : function(node, parts);
    };
  }

  static Term comparison(String type, Term left, Term right) {
    return Term.of(OPERATORS.getOrDefault(type, "?"), left, right);
  }

  private static Term between(List<Term> parts, JsonNode ends) {
    return ends.has("lower_inclusive") && ends.has("upper_inclusive")
        ? Term.of(
            "AND",
            Term.of(
                ends.get("lower_inclusive").asBoolean() ? ">=" : ">", parts.get(0), parts.get(1)),
            Term.of(
                ends.get("upper_inclusive").asBoolean() ? "<=" : "<", parts.get(0), parts.get(2)))
        : Term.of("?", parts);
  }

  static String functionName(JsonNode node) {
    JsonNode path = node.path("qname").path("path");
    return (node.has("name") ? node.get("name") : path.path(path.size() - 1))
        .asText(node.path("type").asText().replace("WINDOW_", ""))
        .toLowerCase(Locale.ROOT);
  }

  private static Term function(JsonNode node, List<Term> parts) {
    String name = functionName(node);
    JsonNode first = node.path("children").path(0);
    if (name.matches("(array|list)_(extract|element)")
        && !first.path("return_type").path("id").asText("LIST").equals("VARCHAR")) {
      return Term.of(Term.ELEMENT, parts);
    }
    Term term = Term.of(FUNCTIONS.getOrDefault(name, name), parts);
    return parts.isEmpty() || parts.stream().anyMatch(part -> part.value() == null)
        ? term
        : folded(term);
  }

  /** Computes the arithmetic in which users write a bound. */
  private static Term folded(Term term) {
    Number x = Objects.requireNonNull(term.at(0).value());
    Number y = Objects.requireNonNull(term.at(term.arguments().size() - 1).value());
    String operator =
        term.arguments().size() == 1 && term.name().equals("-")
            ? "negate"
            : term.arguments().size() == 2 ? term.name() : "";
    Number value =
        x instanceof BigDecimal a && y instanceof BigDecimal b
            ? switch (operator) {
              case "negate" -> a.negate();
              case "+" -> a.add(b);
              case "-" -> a.subtract(b);
              case "*" -> a.multiply(b);
              default -> null;
            }
            : switch (operator) {
              case "negate" -> -x.doubleValue();
              case "+" -> x.doubleValue() + y.doubleValue();
              case "-" -> x.doubleValue() - y.doubleValue();
              case "*" -> x.doubleValue() * y.doubleValue();
              case "/" -> x.doubleValue() / y.doubleValue();
              case "pow" -> Math.pow(x.doubleValue(), y.doubleValue());
              default -> (Number) null;
            };
    return value == null ? term : term.withValue(value);
  }

  private static Term cast(Term inner, JsonNode node) {
    JsonNode type = node.path("return_type");
    String id = type.path("id").asText();
    int scale = type.path("type_info").path("scale").asInt();
    if (id.matches("LIST|ARRAY")) {
      return inner.name().matches("'\\[[\\d, ]*]")
          ? Term.of(
              Term.ARRAY,
              Pattern.compile("\\d{1,18}")
                  .matcher(inner.name())
                  .results()
                  .map(factor -> Term.number(Long.parseLong(factor.group())))
                  .toList())
          : inner;
    }
    boolean exact =
        id.matches("BIGINT|HUGEINT")
            || (id.equals("DECIMAL") && type.path("type_info").path("width").asInt() - scale >= 19);
    Term term = Term.of(exact ? "EXACT" : id, inner);
    Number value =
        inner.name().matches("'-?\\d{1,38}")
            ? new BigDecimal(inner.name().substring(1))
            : inner.value();
    if (value == null || !Double.isFinite(value.doubleValue())) {
      return term;
    } else if (id.equals("DOUBLE")) {
      return term.withValue(value.doubleValue());
    }
    // A cast that rounds, or that may give NULL, is left to DuckDB.
    BigDecimal decimal =
        value instanceof BigDecimal same ? same : new BigDecimal(value.doubleValue());
    boolean mayFail =
        node.path("try_cast").asBoolean()
            || node.path("function_data").path("try_cast").asBoolean();
    return id.matches(INTEGERS + "|DECIMAL")
            && decimal.stripTrailingZeros().scale() <= scale
            && !mayFail
        ? term.withValue(decimal)
        : term;
  }

  /** Text becomes a term whose name is that text after an apostrophe. */
  static Term constant(JsonNode constant, JsonNode type) {
    JsonNode value = constant.path("value");
    String id = type.path("id").asText();
    if (constant.path("is_null").asBoolean()) {
      return Term.of(Term.NULL);
    } else if (id.equals("DOUBLE") && value.isNumber()) {
      return Term.UNKNOWN.withValue(value.doubleValue());
    } else if (id.matches(INTEGERS + "|DECIMAL")
        && (value.isIntegralNumber() || value.has("lower"))) {
      BigInteger digits =
          value.isObject()
              ? value
                  .path("upper")
                  .bigIntegerValue()
                  .shiftLeft(Long.SIZE)
                  .add(value.path("lower").bigIntegerValue())
              : value.bigIntegerValue();
      return Term.UNKNOWN.withValue(
          new BigDecimal(digits, type.path("type_info").path("scale").asInt()));
    } else if (id.equals("LIST")) {
      List<Term> items = new ArrayList<>();
      value
          .path("children")
          .forEach(item -> items.add(constant(item, type.path("type_info").path("child_type"))));
      return Term.of(Term.ARRAY, items);
    }
    return value.isTextual() && value.asText().length() < 200
        ? Term.of("'" + value.asText())
        : Term.UNKNOWN;
  }
}
