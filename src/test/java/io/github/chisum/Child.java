package io.github.chisum;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** A process that a test starts, with its output in files. Closing it ends it and its own. */
public final class Child implements AutoCloseable {
  public static final Path HOME = Path.of("").toAbsolutePath();
  public static final Path LAUNCHER = HOME.resolve("jobs/chisum");
  public static final Path SPARK = HOME.resolve("target/spark");
  public static final Path JAR = HOME.resolve("target/chisum.jar");

  public final Process process;
  private final Path out;
  private final Path err;

  public Child(Path folder, Object... command) throws IOException {
    out = Files.createTempFile(folder, "out", ".txt");
    err = Files.createTempFile(folder, "err", ".txt");
    ProcessBuilder builder =
        new ProcessBuilder(Stream.of(command).map(String::valueOf).toList())
            .directory(folder.toFile())
            .redirectOutput(out.toFile())
            .redirectError(err.toFile());
    builder
        .environment()
        .putAll(
            Map.of(
                "SPARK_HOME",
                SPARK.toString(),
                "SPARK_SCALA_VERSION",
                "2.13",
                "CHISUM_WARM",
                System.getProperty("chisum.warm", "no"),
                "SPARK_LOCAL_IP",
                "127.0.0.1",
                "SPARK_LOCAL_HOSTNAME",
                "127.0.0.1",
                "SPARK_LOCAL_DIRS",
                folder.toString(),
                "JAVA_HOME",
                System.getProperty("java.home")));
    process = builder.start();
  }

  /** Runs the launcher to its end. */
  public static Run launch(Path folder, Object... arguments) throws Exception {
    return new Child(folder, Stream.concat(Stream.of(LAUNCHER), Stream.of(arguments)).toArray())
        .finish();
  }

  /** Starts one of Spark's own main classes. */
  public static Child spark(Path folder, String main, Object... arguments) throws IOException {
    return spark(folder, List.of(), main, arguments);
  }

  /** Does the same with more variables, each as NAME=VALUE. */
  public static Child spark(Path folder, List<String> variables, String main, Object... arguments)
      throws IOException {
    Stream<Object> java =
        Stream.of(
            Path.of(System.getProperty("java.home"), "bin", "java"),
            "@" + HOME.resolve("conf/java.options"),
            "-Xmx700m",
            // These JVMs only direct the work, which is quicker without Java's second compiler.
            "-XX:TieredStopAtLevel=1",
            "-XX:+UseSerialGC",
            "-Dchisum.kernel=scalar",
            "-Dspark.master.rest.enabled=false",
            "-cp",
            SPARK + "/jars/*",
            "org.apache.spark.deploy." + main);
    return new Child(
        folder,
        Stream.of(Stream.of("env"), variables.stream(), java, Stream.of(arguments))
            .flatMap(words -> words)
            .toArray());
  }

  public Run finish() throws Exception {
    try {
      assertThat(process.waitFor(10, TimeUnit.MINUTES)).as(log()).isTrue();
      return new Run(process.exitValue(), Files.readString(out), log());
    } finally {
      close();
    }
  }

  public String log() throws IOException {
    return new String(Files.readAllBytes(err), StandardCharsets.UTF_8);
  }

  /** Waits, while this process lives, until the condition holds. */
  public void await(Callable<Boolean> condition) throws Exception {
    Instant deadline = Instant.now().plusSeconds(300);
    while (!condition.call()) {
      assertThat(process.isAlive() && Instant.now().isBefore(deadline)).as(log()).isTrue();
      Thread.sleep(50);
    }
  }

  @Override
  public void close() {
    List<ProcessHandle> own = process.descendants().toList();
    process.destroyForcibly();
    own.forEach(ProcessHandle::destroyForcibly);
    process.onExit().join();
  }
}
