package io.github.chisum.query;

import io.github.chisum.arithmetic.BadInputException;
import io.github.chisum.query.Dialect.Token;
import java.util.List;

/** Refuses the traps that show only in the text of a script, since a plan has lost its brackets. */
public final class TypedTraps {
  private static final String POWER = "\\^|\\*\\*";

  /** After these words a value begins, so a minus is a sign and a bracket is no call. */
  private static final String BEFORE_A_VALUE =
      "SELECT|WHERE|AND|OR|NOT|BETWEEN|CASE|WHEN|THEN|ELSE|BY|HAVING|ON|USING|LIMIT|OFFSET|IN|IS|AS|FROM|DISTINCT|ALL|QUALIFY|IF|RETURN|DIV";

  private final String script;
  private final List<Token> tokens;

  private TypedTraps(String script, List<Token> tokens) {
    this.script = script;
    this.tokens = tokens;
  }

  public static void refuse(Dialect dialect, String script) {
    TypedTraps traps = new TypedTraps(script, dialect.tokens(script));
    for (int i = 1; i < traps.tokens.size() - 1; i++) {
      String text = traps.tokens.get(i).text();
      if (dialect == Dialect.SPARK && text.equals("^")) {
        int start = traps.operandStart(i - 1);
        throw xor(traps.text(traps.isSign(start - 1) ? start - 1 : start, traps.operandEnd(i + 1)));
      } else if (dialect == Dialect.DUCKDB && (text.equals("^") || text.equals("**"))) {
        traps.checkPower(i);
      } else if (dialect == Dialect.DUCKDB && text.equalsIgnoreCase("log")) {
        traps.checkLogarithm(i);
      }
    }
  }

  static BadInputException xor(String expression) {
    return Traps.refusal(
        expression,
        "is no power, since to Spark ^ is XOR, and 10^6 is 12. Write pow(a, b) for a power, or 1e6"
            + " for 10^6; XOR is (a | b) - (a & b)");
  }

  private void checkPower(int at) {
    // The unpacking of columns, as in f(**COLUMNS(…)), is no power.
    if (!endsAValue(at - 1)) {
      return;
    }
    int start = operandStart(at - 1);
    int end = operandEnd(at + 1);
    if (isSign(start - 1)) {
      throw Traps.refusal(
          text(start - 1, end),
          "takes the sign into the base, so to DuckDB -10^6 is +1,000,000. Write -pow("
              + text(start, at - 1)
              + ", "
              + text(at + 1, end)
              + "), or put the base with its sign in brackets");
    } else if (is(start - 1, POWER)) {
      throw Traps.refusal(
          text(operandStart(start - 2), end),
          "is taken from the left, so to DuckDB 2^3^2 is 64. Write pow(a, pow(b, c)), or use"
              + " brackets");
    }
  }

  /** In the form x.log(), the first argument stands before the name. */
  private void checkLogarithm(int at) {
    if (!is(at + 1, "\\(") || is(at - 1, "MACRO|FUNCTION|TABLE|VIEW|WITH|AS|INTO|\\)")) {
      return;
    }
    int close = Dialect.partner(tokens, at + 1, 1);
    boolean chained = is(at - 1, "\\.") && !is(at - 2, "main");
    int arguments = (chained ? 1 : 0) + (close > at + 2 ? 1 : 0);
    for (int i = at + 2; i < close; i = Dialect.partner(tokens, i, 1) + 1) {
      arguments += is(i, ",") ? 1 : 0;
    }
    if (arguments == 1) {
      throw Traps.refusal(
          text(chained ? operandStart(at - 2) : at, close),
          "is to base 10 in DuckDB. Write ln for the natural logarithm, or log10");
    }
  }

  private boolean isSign(int at) {
    return is(at, "-") && !endsAValue(at - 1);
  }

  private boolean endsAValue(int at) {
    return at >= 0 && !is(at, BEFORE_A_VALUE + "|[^\\w\\p{L})\\]}?]|::|\\*\\*");
  }

  /**
   * Returns the first token of the operand that ends at a place, with its calls, subscripts,
   * qualifiers and casts.
   */
  private int operandStart(int last) {
    int at = Math.max(0, last);
    while (true) {
      at = is(at, "[)\\]]|END") ? Dialect.partner(tokens, at, -1) : at;
      if (at > 1 && is(at - 1, "\\.|::")) {
        at -= 2;
      } else if (is(at, "[(\\[]|OVER|FILTER") && endsAValue(at - 1)) {
        at--;
      } else {
        return at;
      }
    }
  }

  private int operandEnd(int first) {
    int at = first + (is(first, "[-+]") && first + 1 < tokens.size() ? 1 : 0);
    at = Dialect.partner(tokens, at, 1);
    while (at + 2 < tokens.size() && is(at + 1, "[(\\[.]|::")) {
      at = is(at + 1, "\\.|::") ? at + 2 : Dialect.partner(tokens, at + 1, 1);
    }
    return at;
  }

  private boolean is(int at, String pattern) {
    return at >= 0 && at < tokens.size() && tokens.get(at).is(pattern);
  }

  private String text(int first, int last) {
    return script
        .substring(tokens.get(first).start(), tokens.get(last).end())
        .replaceAll("\\s+", " ");
  }
}
