package io.github.chisum.table;

import java.io.IOException;
import java.util.List;
import java.util.Optional;

/** Tells a user why a table has no view or column of some name, if an option is the cause. */
public record Absence(Table table) {
  /** Returns a sentence on a column, if the table was made without it. */
  public Optional<String> ofColumn(String name) {
    return table
        .contents()
        .flagsThatRemove(name)
        .map(flags -> table.name() + " was made with " + flags + ", so it has no " + name + ".");
  }

  /**
   * Returns a sentence on a view, if the table was made without it or has not been given its layer.
   */
  public Optional<String> ofView(String name) throws IOException {
    if (ofColumn(name).isPresent()) {
      return ofColumn(name);
    }
    List<Layer> owners =
        Layers.extras().stream()
            .filter(
                layer ->
                    layer.hasView(name)
                        || layer.statistics().stream()
                            .anyMatch(statistic -> statistic.name().equals(name)))
            .toList();
    if (!owners.isEmpty() && table.extraLayers().stream().noneMatch(owners::contains)) {
      Layer.Description missing = owners.get(0).description();
      return Optional.of(
          table.name()
              + " has no "
              + missing.content()
              + "; tabulate "
              + missing.flag()
              + " adds them.");
    } else if (!table.contents().hasRows() && Layers.isViewOfRows(name)) {
      return Optional.of(
          table.name()
              + " was made with --no-rows, so it has no "
              + name
              + "; query its statistics.");
    }
    return Optional.empty();
  }
}
