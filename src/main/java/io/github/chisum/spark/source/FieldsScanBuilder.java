package io.github.chisum.spark.source;

import io.github.chisum.arithmetic.Range;
import io.github.chisum.engine.Method;
import io.github.chisum.table.Field;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.apache.spark.sql.connector.read.Scan;
import org.apache.spark.sql.connector.read.SupportsPushDownFilters;
import org.apache.spark.sql.connector.read.SupportsPushDownRequiredColumns;
import org.apache.spark.sql.sources.And;
import org.apache.spark.sql.sources.EqualNullSafe;
import org.apache.spark.sql.sources.EqualTo;
import org.apache.spark.sql.sources.Filter;
import org.apache.spark.sql.sources.GreaterThan;
import org.apache.spark.sql.sources.GreaterThanOrEqual;
import org.apache.spark.sql.sources.In;
import org.apache.spark.sql.sources.LessThan;
import org.apache.spark.sql.sources.LessThanOrEqual;
import org.apache.spark.sql.sources.Or;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/** Narrows a scan to the N and the columns that a query asks for. */
final class FieldsScanBuilder implements SupportsPushDownFilters, SupportsPushDownRequiredColumns {
  /** Beyond any N, and far from overflow. */
  private static final long FAR = 2 * Method.LIMIT;

  private static final Range EVERYTHING = new Range(0, FAR);

  private final Method method;
  private final List<Filter> pushed = new ArrayList<>();
  private List<Range> ranges;
  private List<Field> columns = List.of(Field.values());

  FieldsScanBuilder(SourceOptions options) {
    method = options.method();
    ranges = List.of(options.range());
  }

  /** A filter is met whole by narrowing the ranges, or is handed back. */
  @Override
  public Filter[] pushFilters(Filter[] filters) {
    List<Filter> left = new ArrayList<>();
    for (Filter filter : filters) {
      Optional<List<Range>> allowed = allowedBy(filter);
      allowed.ifPresent(those -> ranges = intersection(ranges, those));
      (allowed.isPresent() ? pushed : left).add(filter);
    }
    return left.toArray(Filter[]::new);
  }

  @Override
  public Filter[] pushedFilters() {
    return pushed.toArray(Filter[]::new);
  }

  @Override
  public void pruneColumns(StructType required) {
    columns =
        Arrays.stream(required.fieldNames())
            .map(name -> Field.valueOf(name.toUpperCase(Locale.ROOT)))
            .toList();
  }

  @Override
  public Scan build() {
    return new FieldsScan(ranges, method, columns, List.copyOf(pushed));
  }

  private static Optional<List<Range>> allowedBy(Filter filter) {
    if (filter instanceof EqualTo f) {
      return between(f.attribute(), f.value(), 0, 0);
    } else if (filter instanceof EqualNullSafe f) {
      return between(f.attribute(), f.value(), 0, 0);
    } else if (filter instanceof GreaterThan f) {
      return between(f.attribute(), f.value(), 1, 2 * FAR);
    } else if (filter instanceof GreaterThanOrEqual f) {
      return between(f.attribute(), f.value(), 0, 2 * FAR);
    } else if (filter instanceof LessThan f) {
      return between(f.attribute(), f.value(), -2 * FAR, -1);
    } else if (filter instanceof LessThanOrEqual f) {
      return between(f.attribute(), f.value(), -2 * FAR, 0);
    } else if (filter instanceof In f) {
      return union(
          Arrays.stream(f.values()).map(one -> between(f.attribute(), one, 0, 0)).toList());
    } else if (filter instanceof Or f) {
      return union(List.of(allowedBy(f.left()), allowedBy(f.right())));
    } else if (filter instanceof And f) {
      return allowedBy(f.left())
          .flatMap(left -> allowedBy(f.right()).map(right -> intersection(left, right)));
    }
    return Optional.empty();
  }

  /** Returns the N at which value + low ≤ column ≤ value + high, if the column is n or d. */
  private static Optional<List<Range>> between(
      String column, @Nullable Object value, long low, long high) {
    if (!(value instanceof Long given) || !column.matches("(?i)[nd]")) {
      return Optional.empty();
    }
    long centre = Math.max(-FAR, Math.min(FAR, given));
    boolean negate = column.equalsIgnoreCase("d");
    long from = Math.max(0, negate ? -centre - high : centre + low);
    long to = negate ? -centre - low : centre + high;
    return Optional.of(from <= to ? List.of(new Range(from, to)) : List.of());
  }

  private static Optional<List<Range>> union(List<Optional<List<Range>>> parts) {
    return parts.contains(Optional.empty())
        ? Optional.empty()
        : Optional.of(parts.stream().flatMap(part -> part.orElseThrow().stream()).toList());
  }

  private static List<Range> intersection(List<Range> first, List<Range> second) {
    List<Range> outside = new ArrayList<>(EVERYTHING.minus(first));
    outside.addAll(EVERYTHING.minus(second));
    return EVERYTHING.minus(outside);
  }
}
