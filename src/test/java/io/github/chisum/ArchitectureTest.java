package io.github.chisum;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  private static final String ROOT = "io.github.chisum.";
  private static final JavaClasses SOURCE =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("io.github.chisum");

  /** Each package, and then all that it may use. The incubator module counts as a package. */
  private static final String DEPENDENCIES =
      """
      arithmetic
      theory         arithmetic
      forms          arithmetic
      forms.lanes    arithmetic forms
      engine.direct  arithmetic
      engine.sieve   arithmetic
      engine.series  arithmetic
      engine.shanks  arithmetic forms forms.lanes
      engine         arithmetic forms forms.lanes engine.direct engine.sieve engine.series engine.shanks
      engine.vector  forms.lanes engine engine.direct engine.sieve engine.series engine.shanks jdk.incubator
      stats          arithmetic engine
      store          arithmetic org.apache.hadoop
      store.parquet  stats store org.apache.hadoop org.apache.parquet
      table          arithmetic engine stats store store.parquet org.apache.hadoop org.apache.parquet
      layers.groups  arithmetic forms forms.lanes engine stats store.parquet table org.apache.hadoop org.apache.parquet
      layers.sums    arithmetic engine engine.series stats table org.apache.hadoop
      layers.extremes arithmetic engine engine.direct stats table org.apache.hadoop
      spark.source   arithmetic engine stats table org.apache.spark org.apache.hadoop
      spark.sql      arithmetic engine stats store table spark.source org.apache.spark
      spark          arithmetic theory forms engine stats store table spark.source spark.sql org.apache.spark org.apache.hadoop
      report         arithmetic engine stats table
      lists          arithmetic
      terminal       arithmetic spark
      cli            arithmetic theory forms engine stats table layers.groups layers.sums layers.extremes spark report lists terminal org.apache.hadoop
      cli.launch     arithmetic spark terminal cli org.apache.hadoop
      """;

  private static Optional<String> packageOf(JavaClass type) {
    String name = type.getPackageName();
    return name.startsWith(ROOT)
        ? Optional.of(name.substring(ROOT.length()))
        : Stream.of("jdk.incubator", "org.apache.spark", "org.apache.hadoop", "org.apache.parquet")
            .filter(name::startsWith)
            .findFirst();
  }

  @Test
  void eachPackageUsesOnlyListedPackagesAboveIt() {
    Map<String, List<String>> allowed = new HashMap<>();
    for (String line : DEPENDENCIES.lines().toList()) {
      List<String> words = List.of(line.split(" +"));
      allowed.put(words.get(0), words);
      assertThat(words).allMatch(word -> allowed.containsKey(word) || word.matches("(org|jdk).*"));
    }
    for (JavaClass type : SOURCE) {
      packageOf(type)
          .ifPresent(
              own ->
                  assertThat(type.getDirectDependenciesFromSelf())
                      .flatMap(
                          dependency -> packageOf(dependency.getTargetClass()).stream().toList())
                      .as(type.getName())
                      .isSubsetOf(allowed.get(own)));
    }
  }

  @Test
  void whatIsPublicIsTheLibraryOrMarkedInternal() {
    assertThat(SOURCE)
        .filteredOn(
            type -> type.isTopLevelClass() && type.getModifiers().contains(JavaModifier.PUBLIC))
        .filteredOn(type -> !type.isAnnotatedWith(Internal.class))
        .extracting(type -> type.getName().substring(ROOT.length()))
        .contains("theory.Chi")
        .allMatch(
            name -> name.matches("(arithmetic|theory|forms)\\.\\w+|spark\\.Chisum\\w+|cli\\.Main"));
  }

  /** A class that moves would otherwise lose its directive without a word. */
  @Test
  void everyPatternForTheCompilerMatchesAMethod() throws IOException {
    List<String> ours =
        SOURCE.stream()
            .flatMap(type -> type.getMethods().stream())
            .map(method -> method.getOwner().getName().replace('.', '/') + "." + method.getName())
            .toList();
    List<String> patterns =
        Pattern.compile("\"(io/github[^\"]*)\"")
            .matcher(Files.readString(Path.of("conf/compiler.json")))
            .results()
            .map(found -> found.group(1))
            .toList();
    assertThat(patterns).isNotEmpty();
    for (String pattern : patterns) {
      assertThat(
              ours.stream()
                  .anyMatch(
                      Pattern.compile(pattern.replace(".", "\\.").replace("*", ".*"))
                          .asMatchPredicate()))
          .as(pattern)
          .isTrue();
    }
  }
}
