package io.github.chisum.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.chisum.Child;
import io.github.chisum.Duck;
import io.github.chisum.Folders;
import io.github.chisum.Run;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The packaged jar, in processes of its own. */
class PackagedIT {
  @TempDir Path folder;

  @Test
  void theMainJobRunsThroughASymlinkFromAnotherFolder() throws Exception {
    Path link = Files.createSymbolicLink(folder.resolve("link"), Child.LAUNCHER);
    Run run = new Child(folder, link, "tabulate", "1e6", "--out", "my table").finish().exits(0);
    assertThat(run.out()).contains("303,968 rows by the full formula", "kernel: vector");
    assertThat(run.err().lines()).allMatch(line -> line.startsWith("Computing"));
    assertThat(Duck.query(folder.resolve("my table"), "SELECT count(*), sum(h) FROM {fields}"))
        .containsExactly("303968,93532818");
  }

  @Tag("slow")
  @Test
  void theRepairCommandWorksAsPrinted() throws Exception {
    Path table = Folders.copy(Path.of("src/test/resources/format-1"), folder.resolve("it's mine"));
    Files.delete(Folders.files(table.resolve("fields")).get(0));
    String out = Child.launch(folder, "verify", table).exits(1).out();
    Run repair = new Child(folder, "sh", "-c", out.split("To repair: ")[1]).finish();
    assertThat(repair.exits(0).out()).contains("is whole");
  }

  @Tag("slow")
  @Test
  void narrowVectorsGiveTheSameTable() throws Exception {
    Run run =
        new Child(
                folder,
                "env",
                "CHISUM_JAVA_OPTS=-XX:MaxVectorSize=16",
                Child.LAUNCHER,
                "tabulate",
                "1.04e6",
                "2e6",
                "--out",
                "narrow")
            .finish();
    assertThat(run.exits(0).out()).contains("vector (128 bits)");
    Run.ok("tabulate", "1.04e6", "2e6", "--out", folder.resolve("wide"));
    assertThat(Duck.fingerprint(folder.resolve("narrow")))
        .isEqualTo(Duck.fingerprint(folder.resolve("wide")));
  }

  @Test
  @Tag("slow")
  void executorsInJvmsOfTheirOwnGiveTheSameTable() throws Exception {
    Run run =
        Child.launch(
                folder,
                "tabulate",
                "1.04e6",
                "3e6",
                "--out",
                "apart",
                "--master",
                "local-cluster[2,1,1024]",
                "--conf",
                "spark.ui.enabled=false")
            .exits(0);
    assertThat(run.out()).contains("kernel: vector");
    Run.ok("tabulate", "1.04e6", "3e6", "--out", folder.resolve("local"));
    assertThat(Duck.fingerprint(folder.resolve("apart")))
        .isEqualTo(Duck.fingerprint(folder.resolve("local")));
  }

  @Test
  void theLauncherPassesOnExitCodes() throws Exception {
    assertThat(Child.launch(folder, "--version").out()).matches("chisum \\d+\\.\\d+\\.\\d+\n");
    Child.launch(folder, "tabulate", "2^64", "--out", "t").isRefused("too large");
  }

  @Test
  void theLibraryExampleInTheDocsPrintsWhatItSays() throws Exception {
    Matcher example =
        Pattern.compile("(?s)```java\n(.*?)```.*?```text\n(.*?)```")
            .matcher(Files.readString(Path.of("docs/library.md")));
    assertThat(example.find()).isTrue();
    Files.writeString(folder.resolve("Example.java"), example.group(1));
    Run run =
        new Child(
                folder,
                Path.of(System.getProperty("java.home"), "bin", "java"),
                "-cp",
                Child.JAR + ":" + Child.SPARK + "/jars/*",
                "Example.java")
            .finish();
    assertThat(run.exits(0).out()).isEqualTo(example.group(2));
  }

  @Test
  void theJavadocHasNoInternalClass() throws Exception {
    List<String> documented = new ArrayList<>();
    try (JarFile jar = new JarFile("target/chisum-javadoc.jar")) {
      for (JarEntry entry : Collections.list(jar.entries())) {
        if (entry.getName().matches("io/github/chisum/\\w+/[A-Z]\\w*\\.html")) {
          documented.add(entry.getName().replace(".html", ".java"));
        }
      }
    }
    assertThat(documented)
        .contains("io/github/chisum/forms/Form.java")
        .allSatisfy(
            file ->
                assertThat(Path.of("src/main/java", file))
                    .content(StandardCharsets.UTF_8)
                    .doesNotContain("\n@Internal"));
  }

  /** In the manual, a line with only "…" stands for any number of lines. */
  @Tag("slow")
  @ParameterizedTest
  @ValueSource(strings = {"README.md", "docs/tutorial.md"})
  void theSessionsInTheManualPrintWhatTheySay(String page) throws Exception {
    Files.createSymbolicLink(folder.resolve("jobs"), Child.LAUNCHER.getParent());
    List<MatchResult> steps =
        Pattern.compile("(?ms)^\\$ (.*?)\n(.*?)(?=^\\$ |^```)")
            .matcher(Files.readString(Path.of(page)))
            .results()
            .toList();
    assertThat(steps).isNotEmpty();
    for (MatchResult step : steps) {
      String expected =
          step.group(2)
              .lines()
              .map(line -> line.equals("…") ? "(?s:.*)" : Pattern.quote(line + "\n"))
              .collect(Collectors.joining());
      assertThat(new Child(folder, "bash", "-c", step.group(1)).finish().exits(0).out())
          .matches(expected);
    }
  }
}
