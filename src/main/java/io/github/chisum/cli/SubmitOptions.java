package io.github.chisum.cli;

import io.github.chisum.arithmetic.BadInputException;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.stream.Stream;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;

/** A command line, with the options that belong to spark-submit apart from the rest. */
public record SubmitOptions(ParseResult parsed) {
  public static final String LOAD_DEFAULTS = "--load-spark-defaults";

  public static SubmitOptions of(List<String> arguments) {
    CommandSpec known = CommandSpec.create().addOption(OptionSpec.builder(LOAD_DEFAULTS).build());
    Stream.of(
            "--master",
            "--conf",
            "--deploy-mode",
            "--properties-file",
            "--extra-properties-file",
            "--jars",
            "--packages",
            "--repositories")
        .forEach(name -> known.addOption(OptionSpec.builder(name).type(String[].class).build()));
    // The end of the options is for the command to see, so here it gets a mark that no word can be.
    known.parser().unmatchedArgumentsAllowed(true).expandAtFiles(false).endOfOptionsDelimiter("\0");
    try {
      return new SubmitOptions(new CommandLine(known).parseArgs(arguments.toArray(String[]::new)));
    } catch (ParameterException e) {
      throw new BadInputException(e.getMessage() + ".");
    }
  }

  /** Returns the words for spark-submit. */
  public List<String> submit() {
    return parsed.matchedOptionsSet().stream()
        .map(OptionSpec::longestName)
        .flatMap(
            name ->
                name.equals(LOAD_DEFAULTS)
                    ? Stream.of(name)
                    : values(name).stream().flatMap(value -> Stream.of(name, value)))
        .toList();
  }

  public List<String> rest() {
    return parsed.unmatched();
  }

  public List<String> values(String name) {
    return List.of(parsed.matchedOptionValue(name, new String[0]));
  }

  /** Returns the settings that the options make, with spark-submit's order of precedence. */
  public Map<String, String> settings() {
    Map<String, String> settings = new HashMap<>();
    values("--properties-file").forEach(file -> settings.putAll(read(file)));
    values("--extra-properties-file").forEach(file -> settings.putAll(read(file)));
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
