package io.github.chisum.spark;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.chisum.Child;
import io.github.chisum.Naive;
import io.github.chisum.Run;
import io.github.chisum.cli.Main;
import io.github.chisum.terminal.Text;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.hdfs.MiniDFSCluster;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.io.TempDir;

/** Spark's standalone master with two workers, and HDFS, all on loopback. */
@Tag("slow")
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class ClusterIT {
  private static final String DIGESTS = "SELECT n_from, n_to, sha256 FROM coverage ORDER BY n_from";
  @TempDir static Path folder;
  private static MiniDFSCluster hdfs;
  private static List<String> expected;
  private static final List<Child> DAEMONS = new ArrayList<>();
  private static String master;

  @BeforeAll
  static void startHdfs() throws IOException {
    Run.ok("tabulate", "2^20", "3e7", "--out", folder.resolve("local"), "--no-rows");
    expected = Run.sql(folder.resolve("local"), DIGESTS);
    hdfs = new MiniDFSCluster.Builder(new Configuration(), folder.resolve("hdfs").toFile()).build();
    hdfs.waitActive();
  }

  @AfterAll
  static void stopHdfs() {
    hdfs.close();
  }

  @BeforeAll
  static void startSpark() throws Exception {
    Child first =
        Child.spark(
            folder, "master.Master", "--host", "127.0.0.1", "--port", "0", "--webui-port", "0");
    DAEMONS.add(first);
    first.await(() -> first.log().contains("New state: ALIVE"));
    master =
        Pattern.compile("spark://127.0.0.1:\\d+")
            .matcher(first.log())
            .results()
            .findFirst()
            .orElseThrow()
            .group();
    for (int i = 0; i < 2; i++) {
      DAEMONS.add(
          Child.spark(
              folder,
              // A driver inherits this, as it may from a Python on another machine. No such process
              // is here.
              List.of("CHISUM_OWNER=" + Integer.MAX_VALUE),
              "worker.Worker",
              "--host",
              "127.0.0.1",
              "--webui-port",
              "0",
              "--cores",
              "2",
              "--memory",
              "2g",
              "--work-dir",
              Files.createTempDirectory(folder, "work"),
              master));
    }
    first.await(() -> first.log().split("Registering worker").length > 2);
  }

  @AfterAll
  static void stopSpark() {
    DAEMONS.forEach(Child::close);
  }

  private Child submit(String to, String table) throws IOException {
    return Child.spark(
        folder,
        "SparkSubmit",
        "--master",
        master,
        "--conf",
        "spark.ui.enabled=false",
        "--conf",
        "spark.executor.cores=1",
        "--conf",
        "spark.cores.max=2",
        "--class",
        Main.class.getName(),
        Child.JAR,
        "tabulate",
        "2^20",
        to,
        "--out",
        hdfs.getURI() + table);
  }

  private static int blocks(String table) throws IOException {
    org.apache.hadoop.fs.Path fields = new org.apache.hadoop.fs.Path(table + "/fields");
    return hdfs.getFileSystem().exists(fields) ? hdfs.getFileSystem().listStatus(fields).length : 0;
  }

  /** It comes last, since it leaves the cluster with one worker. */
  @Test
  @Order(Integer.MAX_VALUE)
  void clientModeOutlivesAWorker() throws Exception {
    try (Child job = submit("3e7", "/client")) {
      Child victim = DAEMONS.get(1);
      job.await(() -> blocks("/client") >= 2 && victim.process.descendants().findAny().isPresent());
      victim.close();
      assertThat(blocks("/client")).isLessThan(expected.size());
      job.finish().exits(0);
    }
    assertThat(DAEMONS.get(0).log()).contains("Removing worker");
    assertThat(Run.sql(hdfs.getURI() + "/client", DIGESTS)).isEqualTo(expected);
    Run.ok("verify", hdfs.getURI() + "/client");
  }

  @Test
  void clusterModeWritesATableThatCanBeExtended() throws Exception {
    String table = hdfs.getURI() + "/cluster [é]";
    assertThat(
            onTheCluster("tabulate", "2^20", "2^22-1", "--out", table, "--deploy-mode", "cluster")
                .exits(0)
                .err())
        .contains("FINISHED");
    assertThat(onTheCluster("status", table, "1e9", "--deploy-mode", "cluster").exits(3).err())
        .contains("The driver has ended in the state FAILED");
    List<String> first =
        Run.sql(folder.resolve("local"), DIGESTS.replace("ORDER", "WHERE n_to < 4194304 ORDER"));
    assertThat(Run.sql(table, DIGESTS)).hasSizeGreaterThan(1).isEqualTo(first);
    Run.ok("tabulate", "100", "--out", table);
    assertThat(Run.sql(table, DIGESTS)).hasSize(first.size() + 1).containsAll(first);
    Run.ok("report", table);
  }

  @Test
  void familiesMergeAcrossStoresAndAQueryEndsInHdfs() throws Exception {
    String high = hdfs.getURI() + "/high";
    Path low = folder.resolve("low");
    Path merged = folder.resolve("merged");
    Run.ok("tabulate", "3e4", "--primes", "--no-twelfths", "--out", low);
    onTheCluster("tabulate", "2e4", "5e4", "--primes", "--no-twelfths", "--groups", "--out", high)
        .exits(0);
    assertThat(onTheCluster("merge", low, high, "--out", merged).exits(0).out())
        .contains("common rows found equal");
    long[] primes =
        Arrays.stream(Naive.fields(3, 50_000))
            .filter(n -> n % 2 == 1 && Naive.omega(n) == 1)
            .toArray();
    Path list =
        Files.write(
            folder.resolve("list"), Arrays.stream(primes).mapToObj(Long::toString).toList());
    String result = hdfs.getURI() + "/result";
    onTheCluster(
            "sql",
            "--input",
            list,
            "SELECT d, class_group(d) AS invariants FROM input",
            "--out",
            result)
        .exits(0);
    assertThat(Run.ok("verify", merged, "--against", result).out())
        .contains(
            Text.count(primes.length, "row") + " of groups compared in invariants; all equal.");
  }

  /** That path names another folder in each process. */
  @Test
  void aResultThatTheExecutorsWouldWriteElsewhereIsRefused() throws Exception {
    assertThat(
            onTheCluster("sql", "SELECT id FROM range(10)", "--out", "/proc/self/cwd/apart")
                .exits(3)
                .err())
        .contains("The executors cannot see");
  }

  private Run onTheCluster(Object... arguments) throws Exception {
    return Child.launch(
        folder,
        Stream.concat(
                Stream.of(arguments),
                Stream.of(
                    "--master",
                    master,
                    "--conf",
                    "spark.ui.enabled=false",
                    "--conf",
                    "spark.cores.max=1",
                    "--conf",
                    "spark.executor.extraJavaOptions=-XX:TieredStopAtLevel=1"
                        + " -Dchisum.kernel=scalar",
                    "--conf",
                    "spark.driver.host=127.0.0.1"))
            .toArray());
  }
}
