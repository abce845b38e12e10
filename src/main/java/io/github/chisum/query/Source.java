package io.github.chisum.query;

import io.github.chisum.Column;
import io.github.chisum.stats.Statistic;
import io.github.chisum.table.Layer;
import io.github.chisum.table.Table;
import io.github.chisum.table.View;
import io.github.chisum.table.codec.StoredColumn;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * One layer's share of a view.
 *
 * @param statistic the statistics table that the view shows, unless it is one of rows
 */
public record Source(Layer layer, View view, @Nullable Statistic statistic) {
  /** Returns the sources of each view that a table has, by the name of the view. */
  public static Map<String, List<Source>> of(Table table) throws IOException {
    List<Source> sources = new ArrayList<>();
    for (Layer layer : table.layers()) {
      for (View view : table.contents().hasRows() ? layer.views() : List.<View>of()) {
        if (table.contents().flagsThatRemove(view.name()).isEmpty()) {
          sources.add(new Source(layer, view, null));
        }
      }
      for (Statistic statistic : layer.statistics()) {
        sources.add(
            new Source(layer, View.ofFiles(statistic.name(), statistic.columns()), statistic));
      }
    }
    return sources.stream()
        .collect(
            Collectors.groupingBy(source -> source.view.name(), TreeMap::new, Collectors.toList()));
  }

  /** Returns the columns of its own files. */
  public List<Column> storedColumns() {
    return statistic == null
        ? layer.columns().stream().map(StoredColumn::column).toList()
        : statistic.columns();
  }

  /** Tells whether a text may name a view. Making a view takes time, so the others are left out. */
  public static boolean mayBeNamed(String view, String text) {
    return Pattern.compile(
            "(?i)\\b(" + view + "|show|identifier|immediate|information_schema|duckdb_\\w+)\\b")
        .matcher(text)
        .find();
  }
}
