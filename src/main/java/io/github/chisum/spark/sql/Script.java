package io.github.chisum.spark.sql;

import io.github.chisum.query.Dialect;
import java.util.List;
import java.util.Optional;

/** The text of a statement, before Spark has parsed it. */
final class Script {
  private Script() {}

  /** A query, and the LIMIT that stood at its end. */
  record Limited(String query, long rows) {}

  /** Takes a final LIMIT with a plain number off a statement, if it has one. */
  static Optional<Limited> limited(String statement) {
    List<Dialect.Token> tokens = Dialect.SPARK.tokens(statement);
    int at = tokens.size() - 2;
    return at > 0
            && tokens.get(at).is("LIMIT")
            && tokens.get(at + 1).is("\\d{1,10}")
            && !tokens.get(at - 1).is(">")
        ? Optional.of(
            new Limited(
                statement.substring(0, tokens.get(at).start()),
                Long.parseLong(tokens.get(at + 1).text())))
        : Optional.empty();
  }

  /** Returns a script with spaces over its comments, and question marks over its strings. */
  static String code(String script) {
    StringBuilder code = new StringBuilder();
    for (Dialect.Token token : Dialect.SPARK.tokens(script)) {
      code.append(" ".repeat(token.start() - code.length()));
      code.append(
          token.text().matches("(?s).*['\"`]") ? "?".repeat(token.text().length()) : token.text());
    }
    return code.toString();
  }
}
