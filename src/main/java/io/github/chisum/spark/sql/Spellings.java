package io.github.chisum.spark.sql;

import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Our spelling of what PARI/GP, Sage and Magma spell otherwise, for a query that Spark refuses. */
public final class Spellings {
  private static final Pattern UNKNOWN_FUNCTION = Pattern.compile("UNRESOLVED_ROUTINE].*?`(\\w+)`");

  /** A bracket where a value should start, and not after an array. */
  private static final Pattern LIST = Pattern.compile("(?i)([=<>(,]|\\b(IN|SELECT))\\s*\\[");

  private static final List<List<String>> FUNCTIONS =
      List.of(
          List.of(
              "qfbclassno|classno|classnumber|h",
              "class_number(d), or order_class_number(d) for any discriminant"),
          List.of("isfundamental(discriminant)?", "is_fundamental(d)"),
          List.of("qfbhclassno|hurwitz(classnumber)?", "hurwitz12(n), which is 12 times H(n)"),
          List.of(
              "quadclassunit|classgroup",
              "class_group(d), or order_class_group(d) for any discriminant"),
          List.of("(kronecker|jacobi|legendre)(symbol)?", "kronecker(a, n)"),
          List.of("is(pseudo)?prime|primeq", "is_prime(n)"),
          List.of("znorder|mod(ular)?order|multiplicativeorder", "multiplicative_order(b, n)"),
          List.of("prank", "p_rank(invariants, p)"),
          List.of("omega", "the column omega"));
  private static final List<List<String>> OPERATORS =
      List.of(
          List.of("**", "pow(a, b) for a**b"),
          List.of("&&", "AND for &&"),
          List.of("||", "OR for ||, which joins strings"),
          List.of("\\", "a DIV b for a \\ b"));

  private Spellings() {}

  /** Returns a sentence with the right spelling, or nothing. */
  public static String hint(String error, String script) {
    if (error.startsWith("[PARSE_SYNTAX_ERROR") && LIST.matcher(Script.code(script)).find()) {
      return " Write array(3, 3) for [3, 3], or abelian_group(array(3, 3)) for a group in any"
          + " order.";
    } else if (error.startsWith("[INVALID_ARRAY_INDEX")
        && script.toLowerCase(Locale.ROOT).matches("(?s).*(invariants|_group).*")) {
      return " The trivial group has no factor, and Spark's [i] counts from 0. Write"
          + " group_exponent(invariants) for the first factor, or get(invariants, i), which"
          + " gives NULL.";
    } else if (error.matches("(?is)\\[UNRESOLVED_COLUMN[^`]*(`\\w+`\\.)?`invariants`.*")) {
      return " The column invariants is in the view groups: write FROM groups, or FROM fields JOIN"
          + " groups USING (d, n, h).";
    }
    Matcher function = UNKNOWN_FUNCTION.matcher(error);
    Stream<List<String>> found = Stream.empty();
    if (function.find()) {
      String name = function.group(1).toLowerCase(Locale.ROOT).replace("_", "");
      found = FUNCTIONS.stream().filter(pair -> name.matches(pair.get(0)));
    } else if (error.matches(
        "(?s)\\[(PARSE_SYNTAX_ERROR|DATATYPE_MISMATCH|INVALID_USAGE_OF_STAR|CAST_INVALID_INPUT).*")) {
      String code = Script.code(script);
      found = OPERATORS.stream().filter(pair -> code.contains(pair.get(0)));
    }
    return found.map(pair -> " Write " + pair.get(1) + ".").collect(Collectors.joining());
  }
}
