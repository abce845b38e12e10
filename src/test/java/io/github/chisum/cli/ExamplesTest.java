package io.github.chisum.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.chisum.Child;
import io.github.chisum.Run;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Runs the indented commands of the manual, each page in order and in a folder of its own. */
@Tag("slow")
class ExamplesTest {
  private static final String FOLDERS =
      "table|window|large|primes|high|result|checked|merged|part-\\d";

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"README.md", "docs/commands.md", "docs/tutorial.md"})
  void everyCommandEndsWell(String page) throws Exception {
    // Bash splits each line, and hands it to this script. The command then runs here, where Spark
    // is up.
    Path script = Files.createDirectory(folder.resolve("jobs")).resolve("chisum");
    Files.writeString(script, "#!/bin/sh\nprintf '%s\\n' \"$@\"; cat >input\n");
    assertThat(script.toFile().setExecutable(true)).isTrue();
    List<String> lines =
        Files.readAllLines(Path.of(page)).stream()
            .filter(
                line ->
                    line.matches("    .*jobs/chisum .*|\\$ jobs/chisum tabulate .* --out table"))
            .map(line -> line.replaceFirst("^\\$", ""))
            .toList();
    assertThat(lines).hasSizeGreaterThan(2);
    for (String line : lines) {
      Object[] words =
          new Child(folder, "bash", "-c", "exec </dev/null; " + line)
              .finish()
              .exits(0)
              .out()
              .lines()
              .map(word -> word.matches(FOLDERS) ? folder.resolve(word) : word)
              .toArray();
      Run.withInput(Files.readAllBytes(folder.resolve("input")), words).exits(0);
    }
  }

  @Test
  void theCommandsOfTheLibrarysTableEndWell() throws IOException {
    String page = Files.readString(Path.of("docs/library.md"));
    List<String> commands =
        Pattern.compile("`((explain|classno|relations|theorems) [^`]*)`")
            .matcher(page)
            .results()
            .map(found -> found.group(1))
            .distinct()
            .toList();
    assertThat(commands).hasSizeGreaterThan(15);
    for (String command : commands) {
      Run.ok(
          Stream.of(command.split(" "))
              .map(word -> word.equals("symmetries") ? folder.resolve(word) : word)
              .toArray());
    }
  }
}
