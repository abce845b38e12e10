package io.github.chisum.cli.service;

import io.github.chisum.Progress;
import io.github.chisum.arithmetic.BadInputException;
import io.github.chisum.arithmetic.Notation;
import io.github.chisum.arithmetic.Range;
import io.github.chisum.arithmetic.Ranges;
import io.github.chisum.cli.process.Logs;
import io.github.chisum.query.Access;
import io.github.chisum.query.Source;
import io.github.chisum.query.Term;
import io.github.chisum.query.duckdb.DuckScript;
import io.github.chisum.query.duckdb.DuckViews;
import io.github.chisum.requests.StatusRequest;
import io.github.chisum.spark.cluster.HadoopSettings;
import io.github.chisum.table.Absence;
import io.github.chisum.table.Layout;
import io.github.chisum.table.Table;
import io.github.chisum.table.TableStatus;
import io.github.chisum.terminal.Text;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.jspecify.annotations.Nullable;

/**
 * The verbs of the {@link Service} that look at a local table, whose path comes first. They load
 * Hadoop's classes, and the functions do not.
 */
final class TableCalls {
  private static final Configuration HADOOP = configuration();

  private TableCalls() {}

  private static Configuration configuration() {
    Logs.show(false);
    HadoopSettings.nameTheUser();
    return new Configuration(false);
  }

  static @Nullable Object answer(String verb, String path, List<String> words, Progress progress)
      throws IOException {
    Table table = Table.open(path, HADOOP);
    return switch (verb) {
      case "status" -> new StatusRequest(null, List.of()).run(table).toMap();
      case "warnings" -> TableStatus.of(table).warnings();
      case "holds" ->
          table.contents().restriction().orElse("all fields")
              + ", "
              + Text.coverage(table.inventory().covered());
      case "between" -> between(table, words);
      case "script" -> script(table, words);
      case "statement" ->
          views(table, words)
              .forStatement(
                  words.get(3),
                  words.get(4),
                  frameColumns(words.subList(5, words.size())),
                  progress);
      case "absent-view" -> absentView(table, words.get(0), !words.get(1).isEmpty());
      case "absent-column" -> new Absence(table).ofColumn(words.get(0)).orElse(null);
      default -> throw new BadInputException("There is no call " + Notation.quote(verb) + ".");
    };
  }

  /** Takes two bounds as a user gave them, and those of an earlier cut. */
  private static List<Long> between(Table table, List<String> words) throws IOException {
    Range asked = Notation.range(words.subList(0, 2));
    Range earlier = bounds(words.get(2));
    if (earlier != null && !earlier.overlaps(asked)) {
      throw new BadInputException("No N with " + asked + " lies in " + earlier + ".");
    }
    Range range =
        earlier == null ? asked : Ranges.intersection(List.of(earlier), List.of(asked)).get(0);
    new Access(table).requireFields(range);
    return List.of(range.from(), range.to());
  }

  private static @Nullable Range bounds(String word) {
    return Layout.parseLines(Stream.of(word)).stream().findFirst().orElse(null);
  }

  /** The words are the path for DuckDB, the bounds, and a text that names the views. */
  private static DuckViews views(Table table, List<String> words) throws IOException {
    return new DuckViews(table, words.get(0), bounds(words.get(1)), words.get(2));
  }

  /** After those words come the script, and the name and the SQL of each parameter. */
  private static Map<String, Object> script(Table table, List<String> words) throws IOException {
    Map<String, String> parameters = new HashMap<>();
    for (int i = 4; i < words.size(); i += 2) {
      parameters.put(words.get(i).toLowerCase(Locale.ROOT), words.get(i + 1));
    }
    return Map.of(
        "statements",
        DuckScript.statements(words.get(3), parameters),
        "views",
        views(table, words).standIns());
  }

  /** Reads pairs of a column and the sign of its least or its greatest value. */
  private static Map<String, List<Term>> frameColumns(List<String> words) {
    Map<String, List<Term>> columns = new HashMap<>();
    for (int i = 0; i < words.size(); i += 2) {
      columns
          .computeIfAbsent(words.get(i), absent -> new ArrayList<>())
          .add(Term.number(Long.parseLong(words.get(i + 1))));
    }
    return columns;
  }

  private static @Nullable String absentView(Table table, String name, boolean bounded)
      throws IOException {
    return bounded && Source.of(table).containsKey(name)
        ? "The statistics in " + name + " are of the whole table; query that."
        : new Absence(table).ofView(name).orElse(null);
  }
}
