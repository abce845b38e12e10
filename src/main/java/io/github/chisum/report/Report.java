package io.github.chisum.report;

import com.fasterxml.jackson.databind.ObjectMapper;
import io.github.chisum.arithmetic.BadInputException;
import io.github.chisum.table.Layer;
import io.github.chisum.table.StoredStatistics;
import io.github.chisum.table.Table;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Puts the page together: one file with its style, its script, ECharts and the data inside. */
public final class Report {
  private static final Pattern SLOT = Pattern.compile("/\\*\\{([\\w.]+)}\\*/");
  private static final String SIGNATURE = "<meta name=\"generator\" content=\"chisum\">";

  private Report() {}

  /** Writes report.html from a table's statistics, and returns its name. */
  public static String write(Table table) throws IOException {
    if (!table.statistics().hasAll()) {
      throw new BadInputException(
          table.name() + " has no statistics to draw yet; let tabulate finish first.");
    }
    Map<String, List<Object>> layers = new LinkedHashMap<>();
    Map<String, String> slots = new HashMap<>(Map.of("layers.html", "", "layers.js", ""));
    for (Layer layer : table.layers()) {
      StoredStatistics statistics = table.statistics(layer);
      Layer.ReportPart part = statistics.hasAll() ? layer.report(statistics).orElse(null) : null;
      if (part != null) {
        for (String ending :
            layers.containsKey(part.resource()) ? List.<String>of() : List.of(".html", ".js")) {
          slots.merge(
              "layers" + ending,
              resource(layer.getClass(), part.resource() + ending),
              String::concat);
        }
        Map<String, Object> data = new LinkedHashMap<>(part.data());
        data.put("scope", ReportData.scope(table, layer));
        layers.computeIfAbsent(part.resource(), absent -> new ArrayList<>()).add(data);
      }
    }
    // With no '<' left in it, no text in the data can end its script element.
    slots.put(
        "data",
        new ObjectMapper()
            .writeValueAsString(ReportData.of(table, layers))
            .replace("<", "\\u003c"));
    StringBuilder page = new StringBuilder();
    Matcher slot = SLOT.matcher(resource(Report.class, "report.html"));
    while (slot.find()) {
      String content = slots.get(slot.group(1));
      slot.appendReplacement(
          page,
          Matcher.quoteReplacement(
              content == null ? resource(Report.class, slot.group(1)) : content));
    }
    return table.writePage("report.html", slot.appendTail(page).toString(), SIGNATURE);
  }

  private static String resource(Class<?> beside, String name) throws IOException {
    try (InputStream in = Objects.requireNonNull(beside.getResourceAsStream(name), name)) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8);
    }
  }
}
