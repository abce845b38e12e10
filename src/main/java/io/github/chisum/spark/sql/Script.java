package io.github.chisum.spark.sql;

import io.github.chisum.Internal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The text of some statements, before Spark has parsed it. */
@Internal
public final class Script {
  /** A string, a quoted name, a comment to the line's end, or a mark that matters here. */
  private static final Pattern TOKEN =
      Pattern.compile(
          "(?s)\\b[rR](?:'[^']*+'|\"[^\"]*+\")|'(?:[^'\\\\]++|\\\\.)*+'|\"(?:[^\"\\\\]++|\\\\.)*+\"|`[^`]*+`|--[^\\n"
              + "]*+|/\\*");

  private static final Pattern COMMENT_MARK = Pattern.compile("/\\*|\\*/");

  private static final Pattern FINAL_LIMIT =
      Pattern.compile("(?i)(?<![>\\s])\\s++LIMIT\\s++(\\d{1,10})\\s*+\\z");

  private Script() {}

  /** Splits a script at its semicolons. A compound BEGIN … END is left whole, for Spark. */
  public static List<String> statements(String script) {
    String code = code(script);
    if (code.matches("(?is)\\s*BEGIN\\b.*")) {
      return List.of(script);
    }
    List<String> statements = new ArrayList<>();
    for (int from = 0, to; from < code.length(); from = to + 1) {
      to = code.indexOf(';', from) < 0 ? code.length() : code.indexOf(';', from);
      if (!code.substring(from, to).isBlank()) {
        statements.add(script.substring(from, to));
      }
    }
    return statements;
  }

  /** A query, and the LIMIT that stood at its end. */
  public record Limited(String query, long rows) {}

  /** Takes a final LIMIT with a plain number off a statement, if it has one. */
  public static Optional<Limited> limited(String statement) {
    Matcher limit = FINAL_LIMIT.matcher(code(statement));
    return limit.find()
        ? Optional.of(
            new Limited(statement.substring(0, limit.start()), Long.parseLong(limit.group(1))))
        : Optional.empty();
  }

  /** Returns a script with spaces over its comments, and question marks over its strings. */
  static String code(String script) {
    char[] code = script.toCharArray();
    Matcher token = TOKEN.matcher(script);
    for (int at = 0; token.find(at); ) {
      at = token.group().equals("/*") ? commentEnd(script, token.end()) : token.end();
      Arrays.fill(code, token.start(), at, "-/".indexOf(code[token.start()]) >= 0 ? ' ' : '?');
      if (at == token.end() && token.group().equals("/*")) {
        code[token.start()] = '?'; // It is never closed, which Spark should say.
      }
    }
    return new String(code);
  }

  /** Such comments nest. */
  private static int commentEnd(String script, int from) {
    Matcher mark = COMMENT_MARK.matcher(script).region(from, script.length());
    for (int depth = 1; mark.find(); ) {
      depth += mark.group().equals("/*") ? 1 : -1;
      if (depth == 0) {
        return mark.end();
      }
    }
    return from;
  }
}
