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
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ArchitectureTest {
  private static final String ROOT = "io.github.chisum.";
  private static final JavaClasses SOURCE =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("io.github.chisum");

  /**
   * Each package, and then all that it may use apart from its own parent and subpackages. Naming a
   * package allows its subpackages too.
   */
  private static final String DEPENDENCIES =
      """
      arithmetic
      theory    arithmetic
      forms     arithmetic
      engine    arithmetic forms
      stats     arithmetic engine
      model     arithmetic engine stats
      store     arithmetic org.apache.hadoop org.apache.parquet
      table     arithmetic engine stats store org.apache.hadoop org.apache.parquet
      layers    arithmetic forms engine stats model table
      functions arithmetic forms engine model layers
      query     arithmetic engine stats store table functions
      spark     arithmetic theory forms engine stats functions store table layers query org.apache.spark org.apache.hadoop
      report    arithmetic engine stats table
      lists     arithmetic forms
      terminal  arithmetic
      compare   arithmetic engine stats store table layers spark lists terminal org.apache.spark org.apache.hadoop
      requests  arithmetic theory forms engine stats model table layers lists terminal
      cli       arithmetic theory forms engine stats model functions store table layers query spark report lists terminal compare requests org.apache.hadoop
      """;

  private static Optional<String> packageOf(JavaClass type) {
    String name = type.getPackageName();
    return name.startsWith(ROOT)
        ? Optional.of(name.substring(ROOT.length()).replaceFirst("\\..*", ""))
        : Stream.of("org.apache.spark", "org.apache.hadoop", "org.apache.parquet")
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

  @ParameterizedTest
  @CsvSource({
    "jdk.incubator, engine.vector",
    "org.apache.parquet, store.parquet|table.codec",
    "io.github.chisum.layers.groups, layers.groups|cli.commands|compare",
    "io.github.chisum.layers.sums, layers.sums|cli.commands",
    "io.github.chisum.layers.extremes, layers.extremes|cli.commands|requests|functions"
  })
  void somePackagesHaveOnlyTheseUsers(String used, String users) {
    assertThat(SOURCE)
        .filteredOn(
            type ->
                type.getDirectDependenciesFromSelf().stream()
                    .anyMatch(
                        dependency ->
                            dependency.getTargetClass().getPackageName().startsWith(used)))
        .isNotEmpty()
        .extracting(type -> type.getPackageName().substring(ROOT.length()))
        .allMatch(name -> name.matches(users));
  }

  private static Set<String> used(JavaClass type) {
    return type.getDirectDependenciesFromSelf().stream()
        .map(dependency -> dependency.getTargetClass().getBaseComponentType().getPackageName())
        .filter(name -> name.startsWith(ROOT) && !name.equals(type.getPackageName()))
        .map(name -> name.substring(ROOT.length()))
        .collect(Collectors.toSet());
  }

  @Test
  void noPackageLiesOnACycle() {
    Map<String, Set<String>> uses = new HashMap<>();
    for (JavaClass type : SOURCE) {
      uses.computeIfAbsent(
              (type.getPackageName() + ".").substring(ROOT.length()).replaceFirst("\\.$", ""),
              absent -> new HashSet<>())
          .addAll(used(type));
    }

    while (uses.values().removeIf(used -> used.stream().noneMatch(uses::containsKey))) {
      // What is left at the end lies on a cycle, or uses one.
    }
    assertThat(uses).isEmpty();
  }

  @Test
  void theVectorLoopsAreLoadedOnlyByName() {
    assertThat(SOURCE)
        .filteredOn(type -> !type.getPackageName().endsWith(".vector"))
        .flatMap(JavaClass::getDirectDependenciesFromSelf)
        .noneMatch(dependency -> dependency.getTargetClass().getPackageName().endsWith(".vector"));
  }

  /** Returns a line for each class, constructor, method and field that a program may rely on. */
  private static List<String> library() {
    List<String> lines = new ArrayList<>();
    for (JavaClass type : SOURCE) {
      Class<?> own = type.reflect();
      if (type.getName().matches(ROOT + "((arithmetic|theory|forms)\\.[\\w$]+|spark\\.Chisum\\w+)")
          && Stream.iterate(type, Objects::nonNull, one -> one.getEnclosingClass().orElse(null))
              .allMatch(
                  one ->
                      one.getModifiers().contains(JavaModifier.PUBLIC)
                          && !one.isAnnotatedWith(Internal.class))) {
        lines.add(own.toGenericString());
        Stream.of(own.getConstructors()).forEach(one -> lines.add(one.toGenericString()));
        Stream.of(own.getDeclaredFields()).forEach(one -> lines.add(one.toGenericString()));
        Stream.of(own.getDeclaredMethods())
            .filter(one -> !one.isSynthetic())
            .forEach(one -> lines.add(one.toGenericString()));
      }
    }
    // Newer versions of Java add the word sealed.
    return lines.stream()
        .filter(line -> line.startsWith("public "))
        .map(
            line ->
                line.replaceAll(
                    "^public |sealed |io\\.github\\.chisum\\.|java\\.(lang|util|math)\\.", ""))
        .sorted()
        .toList();
  }

  @Test
  void theLibraryHasTheListedSignatures() throws IOException {
    Path list = Path.of("src/test/resources/library.txt");
    if (Boolean.getBoolean("chisum.write")) {
      Files.write(list, library());
    }
    assertThat(library())
        .as(
            "After an addition, mvn test -Dtest=ArchitectureTest -Dchisum.write=true writes the"
                + " list")
        .containsExactlyInAnyOrderElementsOf(Files.readAllLines(list));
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
