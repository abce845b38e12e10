package io.github.chisum.terminal;

import io.github.chisum.arithmetic.Range;
import io.github.chisum.arithmetic.Ranges;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

/** Quantities and lists, in words for people. */
public final class Text {
  private Text() {}

  public static String format(String pattern, double value) {
    return String.format(Locale.ROOT, pattern, value);
  }

  public static String count(long count) {
    return String.format(Locale.ROOT, "%,d", count);
  }

  public static String count(long count, String noun) {
    return count(count) + " " + noun + (count == 1 ? "" : "s");
  }

  public static String duration(double seconds) {
    if (seconds < 100) {
      return format("%.0f s", seconds);
    } else if (seconds < 6000) {
      return format(seconds < 600 ? "%.1f min" : "%.0f min", seconds / 60);
    } else if (seconds < 48 * 3600) {
      return format("%.1f hours", seconds / 3600);
    }
    return format("%,.0f days", seconds / 86400);
  }

  public static String size(double bytes) {
    String[] units = {"bytes", "kB", "MB", "GB", "TB"};
    int unit = (int) Math.min(units.length - 1, Math.log10(Math.max(1, bytes)) / 3);
    return format(unit == 0 ? "%.0f " : "%.1f ", bytes / Math.pow(1000, unit)) + units[unit];
  }

  /** Joins at most {@code most} items: the first ones, "…" and the last. */
  public static String some(List<?> items, int most, String separator) {
    List<Object> shown = new ArrayList<>(items.subList(0, Math.min(items.size(), most)));
    if (items.size() > most) {
      shown.set(most - 2, "…");
      shown.set(most - 1, items.get(items.size() - 1));
    }
    return shown.stream().map(String::valueOf).collect(Collectors.joining(separator));
  }

  /** Describes ascending ranges as their span, and the gaps in it. */
  public static String coverage(List<Range> ranges) {
    if (ranges.isEmpty()) {
      return "no N yet";
    }
    Range span = Ranges.span(ranges);
    List<Range> gaps = span.minus(ranges);
    return span
        + (gaps.isEmpty()
            ? ""
            : ", with " + count(gaps.size(), "gap") + " (" + some(gaps, 4, "; ") + ")");
  }
}
