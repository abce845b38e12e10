package io.github.chisum;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.Arrays;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  private static final JavaClasses SOURCE =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("io.github.chisum");
  private static final String[] LAYERS =
      Stream.of("arithmetic", "theory", "engine", "stats", "table", "spark", "report", "cli")
          .map(name -> "io.github.chisum." + name + "..")
          .toArray(String[]::new);

  @Test
  void aPackageUsesOnlyThoseBeforeIt() {
    for (int i = 1; i < LAYERS.length; i++) {
      noClasses()
          .that()
          .resideInAnyPackage(Arrays.copyOf(LAYERS, i))
          .should()
          .dependOnClassesThat()
          .resideInAPackage(LAYERS[i])
          .check(SOURCE);
    }
  }

  @Test
  void theMathematicsKnowsNothingOfSpark() {
    noClasses()
        .that()
        .resideInAnyPackage(Arrays.copyOf(LAYERS, 4))
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("org.apache.spark..", "org.apache.hadoop..", "org.apache.parquet..")
        .check(SOURCE);
  }

  @Test
  void theVectorKernelIsLoadedByNameAlone() {
    noClasses()
        .that()
        .resideOutsideOfPackage("..engine.vector")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("jdk.incubator..", "..engine.vector")
        .check(SOURCE);
  }
}
