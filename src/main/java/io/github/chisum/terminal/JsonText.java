package io.github.chisum.terminal;

import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Writes values as compact JSON. Python's first call has to be quick, and loading a library for
 * this would double its time.
 */
public final class JsonText {
  private JsonText() {}

  /**
   * Takes null, a boolean, a finite number, an array of longs, or a list or a map of such values.
   * Anything else becomes text.
   */
  public static String of(@Nullable Object value) {
    StringBuilder text = new StringBuilder();
    append(text, value);
    return text.toString();
  }

  public static void append(StringBuilder text, @Nullable Object value) {
    if (value == null || value instanceof Number || value instanceof Boolean) {
      text.append(value);
    } else if (value instanceof long[] numbers) {
      text.append('[');
      for (int i = 0; i < numbers.length; i++) {
        text.append(i == 0 ? "" : ",").append(numbers[i]);
      }
      text.append(']');
    } else if (value instanceof List<?> items) {
      text.append('[');
      for (int i = 0; i < items.size(); i++) {
        append(text.append(i == 0 ? "" : ","), items.get(i));
      }
      text.append(']');
    } else if (value instanceof Map<?, ?> entries) {
      String separator = "";
      text.append('{');
      for (Map.Entry<?, ?> entry : entries.entrySet()) {
        append(text.append(separator), String.valueOf(entry.getKey()));
        append(text.append(':'), entry.getValue());
        separator = ",";
      }
      text.append('}');
    } else {
      appendQuoted(text, value.toString());
    }
  }

  private static void appendQuoted(StringBuilder text, String words) {
    text.append('"');
    for (int i = 0; i < words.length(); i++) {
      char c = words.charAt(i);
      if (c < ' ' || c == '"' || c == '\\') {
        text.append("\\u").append(HexFormat.of().toHexDigits(c));
      } else {
        text.append(c);
      }
    }
    text.append('"');
  }
}
