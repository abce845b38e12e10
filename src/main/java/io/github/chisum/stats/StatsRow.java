package io.github.chisum.stats;

import io.github.chisum.arithmetic.Range;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A row of a statistics table, read by column name. */
public record StatsRow(List<String> names, List<@Nullable Object> values) {
  /** Adds up a column. */
  public static long total(List<StatsRow> rows, String name) {
    return rows.stream().mapToLong(row -> row.integer(name)).sum();
  }

  /** Averages a value over the fields that the rows stand for. */
  public static double average(List<StatsRow> rows, ToDoubleFunction<StatsRow> value) {
    return rows.stream().mapToDouble(row -> value.applyAsDouble(row) * row.real("fields")).sum()
        / (double) total(rows, "fields");
  }

  public @Nullable Object get(String name) {
    return values.get(names.indexOf(name));
  }

  public long integer(String name) {
    return ((Number) Objects.requireNonNull(get(name))).longValue();
  }

  public double real(String name) {
    return ((Number) Objects.requireNonNull(get(name))).doubleValue();
  }

  public String text(String name) {
    return String.valueOf(get(name));
  }

  /** Returns the values by the names of their columns. */
  public Map<String, @Nullable Object> toMap() {
    Map<String, @Nullable Object> map = new LinkedHashMap<>();
    names.forEach(name -> map.put(name, get(name)));
    return map;
  }

  /** Returns the range of a row of {@code coverage}. */
  public Range range() {
    return new Range(integer("n_from"), integer("n_to"));
  }

  /** Joins the parts of a row that is to be stored. */
  public static List<@Nullable Object> join(List<?>... parts) {
    List<@Nullable Object> row = new ArrayList<>();
    Arrays.stream(parts).forEach(row::addAll);
    return row;
  }

  /** Groups rows by a column, in the order of its values. */
  public static <K extends Comparable<K>> SortedMap<K, List<StatsRow>> groupBy(
      List<StatsRow> rows, Function<StatsRow, K> column) {
    return rows.stream().collect(Collectors.groupingBy(column, TreeMap::new, Collectors.toList()));
  }

  /**
   * Returns the variance over all the fields of some rows, each of which has a mean and a variance.
   */
  public static double pooledVariance(List<StatsRow> rows) {
    double mean = average(rows, row -> row.real("mean"));
    return average(rows, row -> row.real("variance") + Math.pow(row.real("mean") - mean, 2));
  }

  /**
   * Returns the number of fields, the shares of signs, the mean and the variance over some rows of
   * moments.
   */
  public static Map<String, Object> pooledMoments(List<StatsRow> rows) {
    long fields = total(rows, "fields");
    return new TreeMap<>(
        Map.of(
            "fields",
            fields,
            "negative",
            (double) total(rows, "negative") / (double) fields,
            "zero",
            (double) total(rows, "zero") / (double) fields,
            "mean",
            average(rows, row -> row.real("mean")),
            "variance",
            pooledVariance(rows)));
  }
}
