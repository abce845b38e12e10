package io.github.chisum.query;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The SQL of an engine, as far as it takes to tell code from strings and comments. */
public enum Dialect {
  SPARK(
      "[rR](?:'[^']*+'|\"[^\"]*+\")|'(?:[^'\\\\]++|\\\\.)*+'|\"(?:[^\"\\\\]++|\\\\.)*+\"|`[^`]*+`",
      "array(%s)"),
  DUCKDB(
      "[eE]'(?:[^'\\\\]++|\\\\.|'')*+'|(?:'[^']*+')++|(?:\"[^\"]*+\")++|\\$(?<tag>[A-Za-z_]\\w*+|)\\$.*?\\$\\k<tag>\\$",
      "[%s]");

  private static final Pattern COMMENT_MARK = Pattern.compile("/\\*|\\*/");

  private final Pattern token;
  private final String array;

  Dialect(String quoted, String array) {
    this.array = array;
    token =
        Pattern.compile(
            "(?s)"
                + quoted
                + "|--[^\\n"
                + "]*+|/\\*|(?:\\d[\\d_]*+\\.?\\d*+|\\.\\d++)(?:[eE][-+]?\\d++)?\\w*+|[$?]?[\\p{L}\\w]++|::|\\*\\*|\\^@|\\S");
  }

  /** A word, a number, a string or a sign of a script, and its place there. */
  public record Token(String text, int start, int end) {
    /** Tells whether it matches a pattern, in either case. */
    public boolean is(String pattern) {
      return text.length() < 64
          && Pattern.compile(pattern, Pattern.CASE_INSENSITIVE).matcher(text).matches();
    }
  }

  /** Returns the tokens of a script, without its comments. */
  public List<Token> tokens(String script) {
    List<Token> tokens = new ArrayList<>();
    Matcher found = token.matcher(script);
    for (int at = 0; found.find(at); ) {
      at = found.group().equals("/*") ? commentEnd(script, found.end()) : found.end();
      // A comment that is never closed stays, so that the engine says so.
      if (at == found.end() && !found.group().startsWith("--")) {
        tokens.add(new Token(found.group(), found.start(), at));
      }
    }
    return tokens;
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

  /** Splits a script at its semicolons. Spark's compound BEGIN … END is left whole. */
  public List<String> statements(String script) {
    List<Token> tokens = tokens(script);
    if (this == SPARK && !tokens.isEmpty() && tokens.get(0).is("BEGIN")) {
      return List.of(script);
    }
    List<String> statements = new ArrayList<>();
    int from = 0;
    boolean empty = true;
    for (Token token : tokens) {
      if (token.text.equals(";")) {
        if (!empty) {
          statements.add(script.substring(from, token.start));
        }
        from = token.end;
      }
      empty = token.text.equals(";");
    }
    if (!empty) {
      statements.add(script.substring(from));
    }
    return statements;
  }

  /**
   * Returns the place of the bracket that closes the one at the given place, or of the one that
   * opens it if the step is −1.
   */
  public static int partner(List<Token> tokens, int place, int step) {
    int at = place;
    for (int depth = 0; at + step >= 0 && at + step < tokens.size(); at += step) {
      depth += tokens.get(at).is("[(\\[{]|CASE") ? 1 : tokens.get(at).is("[)\\]}]|END") ? -1 : 0;
      if (depth == 0) {
        break;
      }
    }
    return at;
  }

  String array(List<String> items) {
    return array.replace("%s", String.join(", ", items));
  }
}
