package io.github.chisum.query.duckdb;

import io.github.chisum.Column;
import io.github.chisum.Progress;
import io.github.chisum.arithmetic.Range;
import io.github.chisum.arithmetic.Ranges;
import io.github.chisum.query.Access;
import io.github.chisum.query.Dialect;
import io.github.chisum.query.Source;
import io.github.chisum.query.Term;
import io.github.chisum.table.FileCheck;
import io.github.chisum.table.Table;
import io.github.chisum.table.View;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The views of a table for DuckDB. A statement is first planned over stand-ins, which shows what it
 * reads. It then runs over views that have just those files, all of them tested.
 */
public final class DuckViews {
  private final Table table;
  private final Access access;
  private final String folder;
  private final @Nullable Range bounds;
  private final Map<String, List<Source>> views;

  /**
   * Takes the views that a script may name.
   *
   * @param folder the path by which DuckDB reaches the table
   * @param bounds the N to which the user has cut the table, if any. The statistics then have no
   *     views.
   */
  public DuckViews(Table table, String folder, @Nullable Range bounds, String script)
      throws IOException {
    this.table = table;
    this.folder = folder;
    this.bounds = bounds;
    access = new Access(table);
    views = Source.of(table);
    views
        .values()
        .removeIf(
            sources ->
                !Source.mayBeNamed(sources.get(0).view().name(), script)
                    || (bounds != null && sources.get(0).statistic() != null));
  }

  static String keyOf(Source source) {
    return "chisum:" + source.layer().name() + ":" + source.view().name();
  }

  /** Returns the query of each view's stand-in. */
  public Map<String, String> standIns() {
    Map<String, String> queries = new TreeMap<>();
    views.forEach(
        (name, sources) ->
            queries.put(name, union(sources.stream().map(DuckViews::standIn).toList())));
    return queries;
  }

  private static String standIn(Source source) {
    List<Column> columns = source.view().columns();
    return IntStream.range(0, columns.size())
            .mapToObj(
                i ->
                    Objects.toString(
                            source.view().constants().get(columns.get(i).name()),
                            "column" + (i + 1))
                        + " AS \""
                        + columns.get(i).name()
                        + "\"")
            .collect(
                Collectors.joining(", ", "SELECT ", " FROM repeat_row('" + keyOf(source) + "', "))
        + columns.stream()
            .map(column -> "NULL::" + typeOf(column))
            .collect(Collectors.joining(", ", "", ", num_rows := 2)"));
  }

  /**
   * Returns the query of each view for one statement, or refuses the statement.
   *
   * @param bound its plan over the stand-ins, as it was typed. If DuckDB could give none, every
   *     view fails when it is read.
   * @param optimized its plan after filters have been pushed down
   * @param frameColumns the least and the greatest value of each column of the user's frames
   */
  public Map<String, String> forStatement(
      String bound, String optimized, Map<String, List<Term>> frameColumns, Progress progress)
      throws IOException {
    Term outer = bounds == null ? Term.UNKNOWN : Access.within(bounds);
    DuckPlan typed = new DuckPlan(bound, views, frameColumns);
    typed.outline().requireNoTrap(Dialect.DUCKDB);
    typed.outline().requireCovered(access, outer);
    Map<Source, List<Term>> scans =
        optimized.isEmpty()
            ? typed.conditions()
            : new DuckPlan(optimized, views, frameColumns).conditions();
    Set<String> files = new TreeSet<>();
    Map<String, String> queries = new TreeMap<>();
    for (Map.Entry<String, List<Source>> view : views.entrySet()) {
      List<String> parts = new ArrayList<>();
      for (Source source : view.getValue()) {
        List<Term> conditions = scans.get(source);
        parts.add(
            conditions != null
                ? query(source, Term.of("AND", outer, Term.join("OR", conditions)), files)
                : typed.conditions().containsKey(source)
                    ? nothing(source.view())
                    : unreadable(source.view()));
      }
      queries.put(view.getKey(), union(parts));
    }
    test(files, progress);
    return queries;
  }

  private void test(Set<String> files, Progress progress) throws IOException {
    FileCheck check = new FileCheck(table);
    try {
      files.parallelStream()
          .forEach(
              file -> {
                try {
                  check.require(file);
                } catch (IOException e) {
                  throw new UncheckedIOException(e);
                }
                progress.advance(1.0 / files.size());
              });
    } catch (UncheckedIOException e) {
      throw e.getCause();
    }
  }

  private String query(Source source, Term condition, Set<String> toTest) throws IOException {
    View view = source.view();
    List<String> own = access.files(source, condition);
    List<String> fields =
        view.duckdb().contains("{fields}") ? access.filesOfFields(source, condition) : own;
    if (own.isEmpty() || fields.isEmpty()) {
      return nothing(view);
    }
    toTest.addAll(own);
    toTest.addAll(fields);
    String query =
        view.isOfOrders() ? orders(Ranges.span(access.ranges(source, condition))) : view.duckdb();
    // In one pass, since the path is a user's text.
    query =
        Pattern.compile("\\{(rows|fields)}")
            .matcher(query)
            .replaceAll(
                input ->
                    Matcher.quoteReplacement(read(input.group(1).equals("rows") ? own : fields)));
    return bounds == null
        ? query
        : "FROM (" + query + ") WHERE d BETWEEN " + -bounds.to() + " AND " + -bounds.from();
  }

  private String orders(Range range) throws IOException {
    try (InputStream in =
        Objects.requireNonNull(DuckViews.class.getResourceAsStream("orders.sql"))) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8)
          .replace("{least}", Long.toString(Math.max(3, access.covered().get(0).from())))
          .replace("{bottom}", Long.toString(range.from()))
          .replace("{top}", Long.toString(range.to()));
    }
  }

  /** DuckDB reads a path as a pattern. */
  private String read(List<String> files) {
    String start = "'" + folder.replaceAll("[*?\\[]", "[$0]").replace("'", "''") + "/";
    return files.stream()
        .map(file -> start + file + "'")
        .collect(Collectors.joining(", ", "read_parquet([", "], hive_partitioning = false)"));
  }

  /** Returns a view with no rows. */
  private static String nothing(View view) {
    return each(view, "NULL") + " WHERE false";
  }

  /** Returns a view that fails when it is read, whatever DuckDB's optimizer knows of the query. */
  private static String unreadable(View view) {
    String error =
        "error('chisum cannot tell what this statement reads from "
            + view.name()
            + ". Store that part first, by CREATE TABLE … AS SELECT.')";
    return each(view, error) + " WHERE " + error + " LIMIT 1";
  }

  private static String each(View view, String value) {
    return view.columns().stream()
        .map(column -> value + "::" + typeOf(column) + " AS \"" + column.name() + "\"")
        .collect(Collectors.joining(", ", "SELECT ", ""));
  }

  private static String union(List<String> queries) {
    return queries.size() == 1
        ? queries.get(0)
        : queries.stream().collect(Collectors.joining("\n) UNION ALL (", "(", "\n)"));
  }

  private static String typeOf(Column column) {
    return column.type() == Column.Type.BIGINTS ? "BIGINT[]" : column.type().name();
  }
}
