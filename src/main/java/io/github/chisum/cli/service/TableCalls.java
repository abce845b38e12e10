package io.github.chisum.cli.service;

import io.github.chisum.arithmetic.BadInputException;
import io.github.chisum.arithmetic.Notation;
import io.github.chisum.arithmetic.Range;
import io.github.chisum.arithmetic.Ranges;
import io.github.chisum.cli.process.Logs;
import io.github.chisum.requests.StatusRequest;
import io.github.chisum.spark.cluster.HadoopSettings;
import io.github.chisum.table.Absence;
import io.github.chisum.table.Layer;
import io.github.chisum.table.Placement;
import io.github.chisum.table.Table;
import io.github.chisum.table.records.TableStatus;
import io.github.chisum.terminal.Text;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.hadoop.conf.Configuration;
import org.jspecify.annotations.Nullable;

/**
 * The verbs of the {@link Service} that look at a local table, whose path is the body. They load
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

  static @Nullable Object answer(String verb, List<String> words, String path) throws IOException {
    Table table = Table.open(path, HADOOP);
    return switch (verb) {
      case "status" -> new StatusRequest(null, List.of()).run(table, () -> {}).toMap();
      case "state" -> state(table, words.isEmpty() ? null : Notation.range(words));
      case "absent-view" -> new Absence(table).ofView(words.get(0)).orElse(null);
      case "absent-column" -> new Absence(table).ofColumn(words.get(0)).orElse(null);
      default -> throw new BadInputException("There is no call " + Notation.quote(verb) + ".");
    };
  }

  /**
   * Returns what a query must know, without opening a file of rows. With a range, it has a sentence
   * for each view that lacks a part of it.
   */
  private static Map<String, Object> state(Table table, @Nullable Range range) throws IOException {
    TableStatus status = TableStatus.of(table);
    Map<String, Object> state = new HashMap<>();
    state.put("warnings", status.warnings());
    state.put(
        "holds",
        table.contents().restriction().orElse("all fields")
            + ", "
            + Text.coverage(status.covered()));
    if (range != null) {
      Map<String, String> lacking = new HashMap<>();
      for (Layer layer : table.layers()) {
        List<Range> covered =
            layer.placement() == Placement.OWN_BLOCKS
                ? table.inventory(layer).covered()
                : status.covered();
        List<Range> missing = range.minus(Ranges.union(covered, List.of(new Range(0, 2))));
        for (String view : missing.isEmpty() ? Set.<String>of() : layer.views().keySet()) {
          lacking.put(
              view,
              "the table lacks the " + layer.name() + " for " + Text.some(missing, 4, "; ") + ".");
        }
      }
      state.putAll(Map.of("from", range.from(), "to", range.to(), "lacking", lacking));
    }
    return state;
  }
}
