package io.github.chisum.report;

import com.fasterxml.jackson.databind.ObjectMapper;
import io.github.chisum.Frozen;
import io.github.chisum.Internal;
import io.github.chisum.arithmetic.BadInputException;
import io.github.chisum.stats.Statistic;
import io.github.chisum.table.Table;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Puts the page together: one file with its style, its script, ECharts and the data inside. */
@Internal
@Frozen
public final class Report {
  private static final Pattern SLOT = Pattern.compile("/\\*\\{([\\w.]+)}\\*/");
  private static final String SIGNATURE = "<meta name=\"generator\" content=\"chisum\">";

  private Report() {}

  /** Writes report.html from a table's statistics, and returns its name. */
  public static String write(Table table) throws IOException {
    for (Statistic statistic : Statistic.values()) {
      if (!table.statistics().has(statistic)) {
        throw new BadInputException(
            table.name() + " has no statistics to draw yet; let tabulate finish first.");
      }
    }
    // With no '<' left in it, no text in the data can end its script element.
    String data =
        new ObjectMapper().writeValueAsString(ReportData.of(table)).replace("<", "\\u003c");
    StringBuilder page = new StringBuilder();
    Matcher slot = SLOT.matcher(resource("report.html"));
    while (slot.find()) {
      String content = slot.group(1).equals("data") ? data : resource(slot.group(1));
      slot.appendReplacement(page, Matcher.quoteReplacement(content));
    }
    return table.writePage("report.html", slot.appendTail(page).toString(), SIGNATURE);
  }

  private static String resource(String name) throws IOException {
    try (InputStream in = Objects.requireNonNull(Report.class.getResourceAsStream(name), name)) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8);
    }
  }
}
