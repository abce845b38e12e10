package io.github.chisum.lists;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import io.github.chisum.arithmetic.Notation;
import java.io.BufferedReader;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * JSON objects with a key for each column, as {@code --format json} prints them, or one dictionary
 * from D to h, in JSON or as Python prints it.
 *
 * @param before the text before the first bracket
 */
record JsonList(ListFile list, String before) implements ListFile.Reader {
  private static final Pattern START =
      Pattern.compile(
          "(?:\\s*+(?:#|//).*+)*+\\s*+(?:\\w++\\s*+=\\s*+)?(?=(?:\\[\\s*+)?\\{\\s*+(?:#.*+\\s*+)*+(?:\"[^\"\\n"
              + "]*+\"|'[^'\\n"
              + "]*+'|[-\\w]++)\\s*+:)");

  static Optional<ListFile.Reader> of(ListFile list, String start) {
    Matcher before = START.matcher(start.substring(0, Math.min(start.length(), 1 << 14)));
    return before.lookingAt() ? Optional.of(new JsonList(list, before.group())) : Optional.empty();
  }

  @Override
  public String read(BufferedReader in) throws IOException {
    if (in.skip(before.length()) != before.length()) {
      throw new IOException("The list has become shorter while it was read");
    }
    JsonParser json =
        JsonFactory.builder()
            .enable(
                JsonReadFeature.ALLOW_UNQUOTED_FIELD_NAMES,
                JsonReadFeature.ALLOW_SINGLE_QUOTES,
                JsonReadFeature.ALLOW_TRAILING_COMMA,
                JsonReadFeature.ALLOW_YAML_COMMENTS)
            .build()
            .createParser(in);
    try {
      String how = "";
      while (json.nextToken() != null) {
        if (json.currentToken() == JsonToken.START_OBJECT
            && json.nextToken() == JsonToken.FIELD_NAME) {
          how = Cells.looksNumeric(json.currentName()) ? readDictionary(json) : readObject(json);
        } else if (json.currentToken().isScalarValue()) {
          throw list.file.refusal(
              line(json), Notation.quote(json.getText()) + " stands outside the braces.");
        }
      }
      return how;
    } catch (JsonProcessingException e) {
      throw list.file.refusal(line(json), "this is no JSON or dictionary, or the file is cut off.");
    }
  }

  private long line(JsonParser json) {
    return before.chars().filter(c -> c == '\n').count() + json.currentLocation().getLineNr();
  }

  private String readDictionary(JsonParser json) throws IOException {
    Columns columns = list.columns(line(json), Header.NONE, 2, 0);
    for (; json.currentToken() == JsonToken.FIELD_NAME; json.nextToken()) {
      String key = json.currentName();
      if (json.nextToken().isStructStart()) {
        throw list.file.refusal(line(json), "the values of a dictionary must be class numbers.");
      }
      list.addWithoutHeader(line(json), List.of(key, json.getText()), columns);
    }
    return "a dictionary, with its keys as column 1: " + columns;
  }

  /** Objects may list their keys in any order, so each has its own header. */
  private String readObject(JsonParser json) throws IOException {
    long line = line(json);
    List<String> keys = new ArrayList<>();
    List<String> cells = new ArrayList<>();
    for (; json.currentToken() == JsonToken.FIELD_NAME; json.nextToken()) {
      keys.add(json.currentName());
      cells.add(cell(json));
    }
    Columns columns = list.namedColumns(line, keys, cells);
    list.add(line, cells, columns);
    return "JSON, with its keys as columns: " + columns;
  }

  /** Returns the next value as text, and an array as a list in brackets. */
  private static String cell(JsonParser json) throws IOException {
    StringBuilder text = new StringBuilder();
    int depth = 0;
    do {
      JsonToken token = json.nextToken();
      depth += token.isStructStart() ? 1 : token.isStructEnd() ? -1 : 0;
      text.append(json.getText()).append(' ');
    } while (depth > 0);
    return text.toString().strip();
  }
}
