package io.github.chisum.query.duckdb;

import io.github.chisum.arithmetic.BadInputException;
import io.github.chisum.query.Dialect;
import io.github.chisum.query.Dialect.Token;
import io.github.chisum.query.TypedTraps;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.stream.Stream;

/**
 * The statements of a script, each with a text that DuckDB can plan without running it, and that
 * reads the same rows.
 */
public final class DuckScript {
  private static final String PARAMETER = "\\?\\d*|\\$\\w+";

  private static final String FILE =
      "(?is)['\"].*\\.(parquet|[ct]sv|(nd)?jsonl?)(\\.gz|\\.zst)?['\"]";

  private final Map<String, String> prepared = new HashMap<>();

  private DuckScript() {}

  /**
   * Refuses a script for a trap in its text, or returns a list for each statement: its text, the
   * text to plan, and then what {@link #withoutFiles} gives.
   *
   * @param parameters the SQL for each parameter of the last statement, by its name or its number
   *     from 1
   */
  public static List<List<String>> statements(String script, Map<String, String> parameters) {
    TypedTraps.refuse(Dialect.DUCKDB, script);
    List<String> statements = Dialect.DUCKDB.statements(script);
    if (statements.isEmpty()) {
      throw new BadInputException("The query is empty; try FROM coverage.");
    }
    DuckScript reader = new DuckScript();
    List<List<String>> all = new ArrayList<>();
    for (String text : statements) {
      String planned =
          withPivotValues(
              reader.query(
                  withParameters(
                      text, all.size() == statements.size() - 1 ? parameters : Map.of())));
      all.add(Stream.concat(Stream.of(text, planned), withoutFiles(planned).stream()).toList());
    }
    return all;
  }

  /** Returns the query that an EXPLAIN or an EXECUTE stands for. A PREPARE reads nothing. */
  private String query(String statement) {
    List<Token> tokens = Dialect.DUCKDB.tokens(statement);
    if (tokens.size() < 2) {
      return statement;
    }
    String name = tokens.get(1).text().replace("\"", "").toLowerCase(Locale.ROOT);
    if (tokens.get(0).is("EXPLAIN")) {
      boolean options =
          tokens.size() > 2 && tokens.get(1).is("\\(") && tokens.get(2).is("ANALY[SZ]E|FORMAT");
      return query(
          statement.substring(
              tokens
                  .get(
                      options
                          ? Dialect.partner(tokens, 1, 1)
                          : tokens.get(1).is("ANALY[SZ]E") ? 1 : 0)
                  .end()));
    } else if (tokens.get(0).is("PREPARE")) {
      tokens.stream()
          .filter(token -> token.is("AS"))
          .findFirst()
          .ifPresent(as -> prepared.put(name, statement.substring(as.end())));
      return "SELECT 1";
    } else if (tokens.get(0).is("EXECUTE") && prepared.containsKey(name)) {
      return withParameters(prepared.get(name), arguments(statement, tokens));
    }
    return statement;
  }

  /** Reads the arguments of EXECUTE name(value, key := value). */
  private static Map<String, String> arguments(String statement, List<Token> tokens) {
    Map<String, String> arguments = new HashMap<>();
    for (int first = 3, last = 3; last < tokens.size() - 1; last++) {
      last = Dialect.partner(tokens, last, 1);
      if (last + 1 < tokens.size() && tokens.get(last + 1).is("[,)]")) {
        boolean named = last > first + 2 && tokens.get(first + 1).is(":");
        arguments.put(
            named
                ? tokens.get(first).text().toLowerCase(Locale.ROOT)
                : Integer.toString(arguments.size() + 1),
            "("
                + statement.substring(
                    tokens.get(named ? first + 3 : first).start(), tokens.get(last).end())
                + ")");
        last++;
        first = last + 1;
      }
    }
    return arguments;
  }

  private static String withParameters(String statement, Map<String, String> values) {
    StringBuilder text = new StringBuilder();
    int copied = 0;
    int count = 0;
    for (Token token : Dialect.DUCKDB.tokens(statement)) {
      if (token.is(PARAMETER)) {
        String key =
            token.text().equals("?")
                ? Integer.toString(++count)
                : token.text().substring(1).toLowerCase(Locale.ROOT);
        text.append(statement, copied, token.start())
            .append(' ')
            .append(values.getOrDefault(key, token.text()))
            .append(' ');
        copied = token.end();
      }
    }
    return text.append(statement.substring(copied)).toString();
  }

  /**
   * To plan a PIVOT … ON x, DuckDB would have to look for the values of x. So each x that has no
   * list of them gets one.
   */
  private static String withPivotValues(String statement) {
    List<Token> tokens = Dialect.DUCKDB.tokens(statement);
    NavigableSet<Integer> places = new TreeSet<>();
    for (int start = 0; start < tokens.size(); start++) {
      if (tokens.get(start).is("PIVOT(_WIDER)?")) {
        boolean listing = false;
        boolean listed = false;
        for (int at = start + 1; at <= tokens.size(); at = Dialect.partner(tokens, at, 1) + 1) {
          boolean ends =
              at == tokens.size() || tokens.get(at).is("USING|GROUP|ORDER|LIMIT|WHERE|JOIN|\\)");
          if (listing && !listed && (ends || tokens.get(at).is(","))) {
            places.add(tokens.get(at - 1).end());
          }
          if (ends) {
            break;
          }
          listing |= tokens.get(at).is("ON");
          listed = tokens.get(at).is("IN") || (listed && !tokens.get(at).is(","));
        }
      }
    }
    StringBuilder text = new StringBuilder(statement);
    places.descendingSet().forEach(place -> text.insert(place, " IN (NULL)"));
    return text.toString();
  }

  /**
   * DuckDB gives no plan that reads a user's file. So this returns the statement with the tables
   * "chisum file 0" and so on in their places, and then the text of each of those places.
   */
  private static List<String> withoutFiles(String statement) {
    List<Token> tokens = Dialect.DUCKDB.tokens(statement);
    List<String> files = new ArrayList<>();
    StringBuilder text = new StringBuilder();
    int copied = 0;
    for (int at = 1; at < tokens.size(); at++) {
      Token token = tokens.get(at);
      boolean call =
          token.is("read_\\w+|\\w+_scan|parquet_\\w+|glob")
              && at + 1 < tokens.size()
              && tokens.get(at + 1).is("\\(");
      if (call || (tokens.get(at - 1).is("FROM|JOIN|,") && token.text().matches(FILE))) {
        at = call ? Dialect.partner(tokens, at + 1, 1) : at;
        text.append(statement, copied, token.start())
            .append("\"chisum file " + files.size() + "\"");
        copied = tokens.get(at).end();
        files.add(statement.substring(token.start(), copied));
      }
    }
    return Stream.concat(Stream.of(text + statement.substring(copied)), files.stream()).toList();
  }
}
