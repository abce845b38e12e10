package io.github.chisum.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.chisum.Child;
import io.github.chisum.Folders;
import io.github.chisum.Run;
import io.github.chisum.forms.lanes.PowersTest;
import io.github.chisum.store.SmallDisk;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The launcher on machines and with settings that are not as they should be. */
class MachinesIT {
  @TempDir Path folder;

  private Run with(String variable, String arguments) throws Exception {
    return new Child(
            folder,
            Stream.concat(
                    Stream.of("env", variable, Child.LAUNCHER), Stream.of(arguments.split(" ")))
                .toArray())
        .finish();
  }

  @Test
  void anOldJavaOrNoneIsNamed() throws Exception {
    assertThat(with("JAVA_HOME=/gone", "classno 3").exits(3).err())
        .contains("JAVA_HOME, /gone", "17");
    for (String version : List.of("11.0.2+9", "1.8.0_392-b08", "9+181")) {
      Path java =
          Files.writeString(
              Files.createDirectories(folder.resolve("old/bin")).resolve("java"),
              "#!/bin/sh\necho 'openjdk full version \"" + version + "\"' >&2\n");
      assertThat(java.toFile().setExecutable(true)).isTrue();
      assertThat(with("JAVA_HOME=" + folder.resolve("old"), "classno 3").exits(3).err())
          .contains("is Java " + version, "17", "JAVA_HOME");
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "CHISUM_JAVA_OPTS=-Xmx400m|tabulate 100 --out t|3|-Xmx512m",
        "SPARK_HOME=|tabulate 100 --out t --conf spark.driver.memory=lots|2|give a size",
        "SPARK_HOME=|tabulate 100 --out cluster --conf spark.driver.memory=400m|3|MB of heap, too"
            + " little",
        "CHISUM_JAVA_OPTS=-Xnonsense|classno 3|3|Java refuses",
        "SPARK_HOME=|tabulate 100 --out t --master yarn|3|SPARK_HOME",
        "SPARK_HOME=|tabulate 100 --out t --master spark://127.0.0.1:1 --properties-file"
            + " none|2|properties file",
        "SPARK_HOME=|tabulate 100 --out t --jars none.jar|2|which is no file",
        "SPARK_HOME=|tabulate 100 --out t --master spark://127.0.0.1:1 --deploy-mode"
            + " cluster|2|scratch folder",
        "SPARK_HOME=|tabulate 100 --out t --deploy-mode sideways|3|spark-submit failed"
      })
  void whatFailsBeforeAnyCheckIsOneSentenceAndNeverOne(
      String variable, String arguments, int code, String reason) throws Exception {
    assertThat(
            with(variable, arguments)
                .exits(code)
                .err()
                .lines()
                .filter(line -> !line.startsWith("Computing")))
        .singleElement()
        .asString()
        .startsWith("chisum: ")
        .contains(reason);
  }

  @Tag("slow")
  @Test
  void aHostWithNoAddressAndAUserWithNoName() throws Exception {
    Path hosts = Files.writeString(folder.resolve("hosts"), "127.0.0.1 localhost\n");
    Run run =
        new Child(
                folder,
                "env",
                "-u",
                "SPARK_LOCAL_IP",
                "-u",
                "SPARK_LOCAL_HOSTNAME",
                "CHISUM_JAVA_OPTS=-Xmx512m -Duser.name=? -Djdk.net.hosts.file=" + hosts,
                Child.LAUNCHER,
                "tabulate",
                "100",
                "--out",
                "t")
            .finish()
            .exits(0);
    assertThat(run.err().lines()).allMatch(line -> line.startsWith("Computing"));
  }

  @Tag("slow")
  @Test
  void aConnectorInAJarAndASitesDefaultStore() throws Exception {
    Files.writeString(
        Files.createDirectory(folder.resolve("site")).resolve("core-site.xml"),
        "<configuration><property><name>fs.defaultFS</name><value>small:///</value></property><property><name>fs.small.impl</name><value>"
            + SmallDisk.class.getName()
            + "</value></property></configuration>");
    java.util.spi.ToolProvider.findFirst("jar")
        .orElseThrow()
        .run(
            System.out,
            System.err,
            "cf",
            folder + "/small.jar",
            "-C",
            Child.HOME + "/target/test-classes",
            "io");
    with("HADOOP_CONF_DIR=site", "tabulate 100 --out bare").exits(0);
    assertThat(folder.resolve("bare/fields")).isNotEmptyDirectory();
    assertThat(
            with(
                    "HADOOP_CONF_DIR=site",
                    "sql small://" + folder + "/bare SELECT(count(*))FROM(fields) --jars small.jar")
                .exits(0)
                .out())
        .contains("31");
    Files.delete(Folders.files(folder.resolve("bare/fields")).get(0));
    with("HADOOP_CONF_DIR=site", "verify bare --jars small.jar").exits(1);
  }

  @Tag("slow")
  @ParameterizedTest
  @CsvSource({"'', '\n', ''", "[, ',\n', 3]"})
  void tooLongAListIsRefusedInLittleMemory(String opening, String separator, String closing)
      throws Exception {
    Files.writeString(
        folder.resolve("list"),
        opening + ("1000000000039" + separator).repeat(12_000_000) + closing);
    with("CHISUM_JAVA_OPTS=-Xmx256m", "classno --input list")
        .isRefused("10^7 discriminants at most");
  }

  @Tag("slow")
  @Test
  void narrowVectorsGiveTheSamePowers() throws Exception {
    new Child(
            folder,
            Path.of(System.getProperty("java.home"), "bin", "java"),
            "--add-modules=jdk.incubator.vector",
            "-XX:MaxVectorSize=16",
            "-cp",
            System.getProperty("surefire.test.class.path", System.getProperty("java.class.path")),
            PowersTest.class.getName())
        .finish()
        .exits(0);
  }

  @Tag("slow")
  @ParameterizedTest
  @ValueSource(
      strings = {
        "JAVA_TOOL_OPTIONS=-XX:+UseG1GC",
        "JDK_JAVA_OPTIONS=-XX:+UseSerialGC -Xmx256m",
        "_JAVA_OPTIONS=-XX:+UseG1GC -Xmx256m"
      })
  void aSitesCollectorAndHeapAreRespected(String variable) throws Exception {
    assertThat(
            with(variable, "status " + Child.HOME.resolve("src/test/resources/format-1.1"))
                .exits(0)
                .out())
        .contains("is finished");
  }

  /** A script stands in for Java, and prints its flags. */
  @Test
  void savedClassesNeedNoRunBitAndAreNotUsedWithAnotherSpark() throws Exception {
    Path home = folder.resolve("home");
    Folders.copy(Child.HOME.resolve("jobs"), home.resolve("jobs"));
    Folders.copy(Child.HOME.resolve("conf"), home.resolve("conf"));
    Folders.files(home).forEach(file -> file.toFile().setExecutable(false, false));
    Path jars = Files.createDirectories(home.resolve("lib/spark/jars"));
    Files.writeString(jars.resolve("spark-4.0.jar"), "old");
    // PySpark 4 has such a folder among its jars.
    Files.createDirectory(jars.resolve("connect-repl"));
    Files.setLastModifiedTime(
        Files.createFile(home.resolve("lib/chisum.jar")),
        java.nio.file.attribute.FileTime.fromMillis(0));
    Path script =
        Files.writeString(
            Files.createDirectories(folder.resolve("jdk/bin")).resolve("java"),
            "#!/bin/sh\n"
                + "case $* in -fullversion) echo 'version \"17\"';; *rehearse*) echo classes"
                + " >new.jsa;; *) echo \"$@\";; esac\n");
    assertThat(script.toFile().setExecutable(true)).isTrue();
    Object[] command = {
      "env",
      "JAVA_HOME=" + folder.resolve("jdk"),
      "CHISUM_WARM=now",
      "bash",
      home.resolve("jobs/chisum"),
      "status",
      "t"
    };
    assertThat(new Child(folder, command).finish().exits(0).err()).contains("Wrote");
    assertThat(new Child(folder, command).finish().exits(0).err()).contains("SharedArchiveFile");
    Files.move(jars.resolve("spark-4.0.jar"), jars.resolve("spark-4.1.jar"));
    assertThat(new Child(folder, command).finish().exits(0).err())
        .contains("status t")
        .doesNotContain("SharedArchiveFile");
  }

  @Test
  void whateverStopsJavaIsThreeWithItsCause() throws Exception {
    Run run = with("JAVA_TOOL_OPTIONS=-Xms2g -Xmx1g", "tabulate 100 --out t").exits(3);
    assertThat(run.err())
        .contains("Initial heap size set to a larger value", "chisum: Java could not start");
    assertThat(run.out()).isEmpty();
  }

  /**
   * This Java is a script that prints a banner, and its log of the collector goes to standard
   * output.
   */
  @Test
  void whatJavaPrintsStaysOutOfTheResult() throws Exception {
    Path java = Files.createDirectories(folder.resolve("jdk/bin")).resolve("java");
    Files.writeString(
        java,
        "#!/bin/sh\necho Welcome\nexec '"
            + System.getProperty("java.home")
            + "/bin/java' -verbose:gc \"$@\"\n");
    assertThat(java.toFile().setExecutable(true)).isTrue();
    Run run = with("JAVA_HOME=" + folder.resolve("jdk"), "classno -23 --format json").exits(0);
    assertThat(run.out()).isEqualTo("[\n{\"d\":-23,\"h\":3}\n]\n");
    assertThat(run.err()).contains("Welcome", "[gc");
    assertThat(
            with(
                    "JAVA_TOOL_OPTIONS=-verbose:gc",
                    "status "
                        + Child.HOME
                        + "/src/test/resources/format-1 --format json --load-spark-defaults")
                .exits(0)
                .out())
        .startsWith("{")
        .hasLineCount(1);
  }

  @Tag("slow")
  @Test
  void aLimitOnAddressSpaceAScratchFolderAndVectorsOf64Bits() throws Exception {
    Path scratch = Files.createDirectory(folder.resolve("scratch"));
    try (Child run =
        new Child(
            folder,
            "env",
            "-u",
            "SPARK_LOCAL_DIRS",
            "TMPDIR=" + scratch,
            "CHISUM_JAVA_OPTS=-XX:MaxVectorSize=8",
            "bash",
            "-c",
            "ulimit -v 4194304; exec \"$0\" tabulate 2e6 3e6 --out t --groups",
            Child.LAUNCHER)) {
      run.await(
          () -> Stream.of(scratch.toFile().list()).anyMatch(name -> name.startsWith("blockmgr")));
      assertThat(run.finish().exits(0).out())
          .contains("scalar (this machine's vectors have only 64 bits)");
    }
  }

  @Tag("slow")
  @Test
  void aQueryKeepsWithinTheHeapOrSaysThatItCannot() throws Exception {
    Path table = Child.HOME.resolve("src/test/resources/format-1");
    // Each block takes all its memory before its first row. Two fit in this heap, and three do not.
    Files.writeString(
        folder.resolve("wide.sql"),
        "CREATE TEMPORARY VIEW w USING chisum OPTIONS (from '2^32', to '2^32+2^27+2^26-1', method"
            + " 'sieve'); SELECT count(e0) > 0 FROM (SELECT e0 FROM w WHERE e0 <> 0 LIMIT 9)");
    assertThat(
            with("CHISUM_JAVA_OPTS=-Xmx600m", "sql " + table + " --file wide.sql --master local[8]")
                .exits(0)
                .out())
        .contains("true");
    Files.writeString(
        folder.resolve("long.sql"),
        "SELECT size(shuffle(sequence(0, id + 200000000))) FROM range(2)");
    assertThat(
            with("CHISUM_JAVA_OPTS=-Xmx600m", "sql " + table + " --file long.sql").exits(3).err())
        .contains("Out of memory");
  }

  @Tag("slow")
  @Test
  void aSitesDefaultsCountOnceACommandAsksForACluster() throws Exception {
    Path defaults = Files.createDirectory(folder.resolve("site")).resolve("spark-defaults.conf");
    Files.writeString(defaults, "spark.master spark://127.0.0.1:1\n");
    assertThat(with("SPARK_CONF_DIR=site", "verify /t --deploy-mode cluster").exits(3).err())
        .contains("127.0.0.1:1")
        .doesNotContain("master local");
    Files.writeString(
        defaults, "spark.master spark://127.0.0.1:1\nspark.submit.deployMode cluster\n");
    with("SPARK_CONF_DIR=site", "tabulate 100 --out t --master spark://127.0.0.1:1")
        .isRefused("scratch folder");
    assertThat(with("SPARK_CONF_DIR=site", "tabulate 100 --out t --dry-run").exits(0).out())
        .doesNotContain("core time");
  }

  @Test
  void aSitesSparkGetsEveryLineOfTheJavaOptionsDespiteALatinOneComment() throws Exception {
    Path submit =
        Files.writeString(
            Files.createDirectories(folder.resolve("site/bin")).resolve("spark-submit"),
            "#!/bin/sh\necho \"$SPARK_SUBMIT_OPTS\" \"$@\"\n");
    assertThat(submit.toFile().setExecutable(true)).isTrue();
    Files.writeString(
        Files.createDirectory(folder.resolve("site/conf")).resolve("spark-defaults.conf"),
        "# café\n",
        StandardCharsets.ISO_8859_1);
    Run run =
        new Child(
                folder,
                "env",
                "SPARK_HOME=" + folder.resolve("site"),
                "CHISUM_JAVA_OPTS=-Dfirst=1\n-Xmx3g -Dsecond=2",
                Child.LAUNCHER,
                "verify",
                "/t",
                "--master",
                "spark://127.0.0.1:1")
            .finish();
    assertThat(run.exits(0).err())
        .contains("-Dfirst=1 -Dsecond=2", "--conf spark.driver.memory=3g");
    assertThat(with("CHISUM_JAVA_OPTS=-Dfirst=1\n-Xnonsense", "classno 3").exits(3).err())
        .contains("Java refuses");
  }

  /**
   * With BigDecimal in the inner loop this would take hours, and so run into the limit of {@link
   * Child}.
   */
  @Tag("slow")
  @Test
  void theSumsDoWithoutFusedMultiplyAdd() throws Exception {
    with("CHISUM_JAVA_OPTS=-XX:-UseFMA", "tabulate 1e8 1e8+2e5 --base 10 --out t").exits(0);
    Run.ok("verify", folder.resolve("t"));
  }
}
