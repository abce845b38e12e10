package io.github.chisum.spark.source;

import io.github.chisum.arithmetic.BadInputException;
import io.github.chisum.arithmetic.Notation;
import io.github.chisum.arithmetic.Range;
import io.github.chisum.engine.Method;
import java.util.List;
import org.apache.spark.sql.util.CaseInsensitiveStringMap;

/** The options of the data source. */
record SourceOptions(Range range, Method method) {
  /** Ours, and those that Spark's catalog adds to a table of its own accord. */
  private static final String KNOWN =
      "from|to|method|owner|provider|comment|location|path|collation|external|is_managed_location|table_type|option\\..*|transient_lastddltime";

  static SourceOptions of(CaseInsensitiveStringMap options) {
    for (String key : options.keySet()) {
      if (!key.matches(KNOWN)) {
        throw new BadInputException(
            "The chisum source has no option '" + key + "'; it takes to, from and method.");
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
    return new SourceOptions(range, method);
  }
}
