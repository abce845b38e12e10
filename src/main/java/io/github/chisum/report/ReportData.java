package io.github.chisum.report;

import io.github.chisum.stats.Coverage;
import io.github.chisum.stats.StatsRow;
import io.github.chisum.table.Inventory;
import io.github.chisum.table.Layer;
import io.github.chisum.table.Table;
import io.github.chisum.table.TableStatus;
import java.io.IOException;
import java.util.List;
import java.util.Map;

/** What the page's script draws, as maps and lists ready for JSON. */
final class ReportData {

  private ReportData() {}

  static Map<String, Object> of(Table table, Map<String, List<Object>> layers) throws IOException {
    List<StatsRow> coverage = table.statistics().read(Coverage.STATISTIC);
    return Map.of(
        "table",
        table.name().replaceAll("/+$", "").replaceAll("(?s).*/", ""),
        "family",
        table.contents().family().toString(),
        "warnings",
        TableStatus.withoutPaths(table).warnings(),
        "checks",
        table.checkHistory().describe(table.contents()),
        "layers",
        layers,
        "methods",
        methods(coverage));
  }

  /** Returns the ranges of a layer, and whether its statistics take in all of them. */
  static Map<String, Object> scope(Table table, Layer layer) throws IOException {
    Inventory inventory = table.inventory(layer);
    return Map.of(
        "ranges",
            inventory.covered().stream().map(range -> List.of(range.from(), range.to())).toList(),
        "current", table.statistics(layer).cover(inventory.finished()));
  }

  private static List<Map<String, Object>> methods(List<StatsRow> coverage) {
    return StatsRow.groupBy(coverage, row -> row.text("method")).entrySet().stream()
        .map(
            entry ->
                Map.<String, Object>of(
                    "method", entry.getKey(),
                    "blocks", entry.getValue().size(),
                    "fields", StatsRow.total(entry.getValue(), "fields"),
                    "fullChecks", StatsRow.total(entry.getValue(), "full_checks"),
                    "seriesChecks", StatsRow.total(entry.getValue(), "series_checks")))
        .toList();
  }
}
