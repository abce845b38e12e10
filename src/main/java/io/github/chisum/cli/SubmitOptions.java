package io.github.chisum.cli;

import io.github.chisum.Internal;
import io.github.chisum.arithmetic.BadInputException;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.stream.IntStream;

/**
 * A command line, with the options that belong to spark-submit apart from the rest.
 *
 * @param submit each such option and then its value
 */
@Internal
public record SubmitOptions(List<String> submit, List<String> rest) {
  private static final List<String> NAMES =
      List.of(
          "--master",
          "--conf",
          "--deploy-mode",
          "--properties-file",
          "--jars",
          "--packages",
          "--repositories");

  public static SubmitOptions of(List<String> arguments) {
    SubmitOptions options = new SubmitOptions(new ArrayList<>(), new ArrayList<>());
    for (Iterator<String> words = arguments.iterator(); words.hasNext(); ) {
      String word = words.next();
      String[] halves = word.split("=", 2);
      if (NAMES.contains(halves[0]) && (halves.length == 2 || words.hasNext())) {
        options.submit.addAll(List.of(halves[0], halves.length == 2 ? halves[1] : words.next()));
      } else {
        options.rest.add(word);
      }
    }
    return options;
  }

  public List<String> values(String name) {
    return IntStream.range(0, submit.size() / 2)
        .filter(i -> submit.get(2 * i).equals(name))
        .mapToObj(i -> submit.get(2 * i + 1))
        .toList();
  }

  /** Returns the settings that the options make, with spark-submit's order of precedence. */
  public Map<String, String> settings() {
    Map<String, String> settings = new HashMap<>();
    values("--properties-file").forEach(file -> settings.putAll(read(file)));
    for (String setting : values("--conf")) {
      String[] halves = setting.split("=", 2);
      if (halves.length < 2) {
        throw new BadInputException("--conf takes KEY=VALUE.");
      }
      settings.put(halves[0], halves[1]);
    }
    values("--master").forEach(master -> settings.put("spark.master", master));
    values("--deploy-mode").forEach(mode -> settings.put("spark.submit.deployMode", mode));
    return settings;
  }

  /** Reads a file of Spark's settings. */
  public static Map<String, String> read(String file) {
    Properties properties = new Properties();
    // Like Spark's own reader, this one lets a byte pass that is not UTF-8.
    try (Reader in =
        new InputStreamReader(Files.newInputStream(Path.of(file)), StandardCharsets.UTF_8)) {
      properties.load(in);
    } catch (IOException | IllegalArgumentException e) {
      throw new BadInputException("Cannot read the properties file " + file + "; check the name.");
    }
    Map<String, String> settings = new HashMap<>();
    properties.forEach((key, value) -> settings.put(key.toString(), value.toString().strip()));
    return settings;
  }
}
