package io.github.chisum.spark.source;

import io.github.chisum.arithmetic.BadInputException;
import io.github.chisum.arithmetic.Notation;
import io.github.chisum.arithmetic.Range;
import io.github.chisum.engine.Method;
import java.util.List;
import java.util.Set;
import org.apache.spark.sql.util.CaseInsensitiveStringMap;

/** The options of the data source. */
record SourceOptions(Range range, Method method) {
  static SourceOptions of(CaseInsensitiveStringMap options) {
    for (String key : options.keySet()) {
      if (!Set.of("from", "to", "method").contains(key)) {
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
