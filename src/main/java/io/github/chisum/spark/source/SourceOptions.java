package io.github.chisum.spark.source;

import io.github.chisum.Column;
import io.github.chisum.arithmetic.BadInputException;
import io.github.chisum.arithmetic.Notation;
import io.github.chisum.arithmetic.Range;
import io.github.chisum.engine.rows.Family;
import io.github.chisum.engine.rows.Method;
import io.github.chisum.table.Field;
import java.util.List;
import java.util.stream.Stream;
import org.apache.spark.sql.util.CaseInsensitiveStringMap;

/** The options of the data source. */
record SourceOptions(Range range, Method method, Family family, boolean groups) {
  /** The column that the option groups adds. */
  static final Column INVARIANTS = new Column("invariants", Column.Type.BIGINTS);

  /** Ours, and those that Spark's catalog adds to a table of its own accord. */
  private static final String KNOWN =
      "from|to|method|primes|mod|groups|owner|provider|comment|location|path|collation|external|is_managed_location|table_type|option\\..*|transient_lastddltime";

  static SourceOptions of(CaseInsensitiveStringMap options) {
    for (String key : options.keySet()) {
      if (!key.matches(KNOWN)) {
        throw new BadInputException(
            "The chisum source has no option '"
                + key
                + "'; it takes to, from, method, primes, mod and groups.");
      }
    }
    String to = options.get("to");
    if (to == null) {
      throw new BadInputException("The chisum source needs a bound: add .option(\"to\", \"1e6\").");
    }
    String from = options.get("from");
    Range range = Notation.range(from == null ? List.of(to) : List.of(from, to));
    Method method = Method.named(options.getOrDefault("method", "auto"));
    method.requireWithinLimit(range.to());
    return new SourceOptions(
        range,
        method,
        Family.of(flag(options, "primes"), options.get("mod")),
        flag(options, "groups"));
  }

  static boolean flag(CaseInsensitiveStringMap options, String key) {
    String value = options.getOrDefault(key, "false");
    if (!value.matches("(?i)true|false")) {
      throw new BadInputException(
          "The option " + key + " is true or false, not " + Notation.quote(value) + ".");
    }
    return Boolean.parseBoolean(value);
  }

  /** Returns the columns of the source, with or without the groups. */
  static List<Column> columns(boolean groups) {
    return Stream.concat(
            Stream.of(Field.values()).map(Field::column),
            Stream.of(INVARIANTS).filter(column -> groups))
        .toList();
  }
}
