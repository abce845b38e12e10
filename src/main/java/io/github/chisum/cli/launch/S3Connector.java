package io.github.chisum.cli.launch;

import io.github.chisum.terminal.Terminal;
import io.github.chisum.terminal.Text;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Hadoop's connector for S3, which a clone has Maven fetch once for each version of Hadoop. */
record S3Connector(Path home, Terminal terminal) {
  private static final Pattern HADOOP = Pattern.compile("hadoop-client-api-([\\d.]+)\\.jar");

  /** Returns the jars that a Spark lacks for S3; none if it has its own or we cannot fetch any. */
  List<String> jarsFor(Path spark) throws IOException {
    List<String> own = names(spark.resolve("jars"));
    String version =
        own.stream()
            .map(HADOOP::matcher)
            .filter(Matcher::matches)
            .map(jar -> jar.group(1))
            .findFirst()
            .orElse(null);
    if (version == null
        || own.stream().anyMatch(jar -> jar.startsWith("hadoop-aws"))
        || !Files.exists(home.resolve("pom.xml"))) {
      return List.of();
    }
    Path folder = home.resolve("target/s3-" + version);
    if (!Files.isDirectory(folder)) {
      fetch(version, folder);
    }
    return names(folder).stream().map(jar -> folder.resolve(jar).toString()).toList();
  }

  private void fetch(String version, Path folder) throws IOException {
    terminal.note(
        "Fetching the S3 connector for Hadoop "
            + version
            + ", once. With Amazon's SDK it is up to 700 MB.");
    Path staged = Files.createTempDirectory(folder.getParent(), "fetching");
    Process maven =
        new ProcessBuilder(
                "mvn",
                "-B",
                "-q",
                "-f",
                "src/build/s3.xml",
                "dependency:copy-dependencies",
                "-Dhadoop.version=" + version,
                "-DoutputDirectory=" + staged)
            .directory(home.toFile())
            .redirectErrorStream(true)
            .start();
    maven.getOutputStream().close();
    String log = new String(maven.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    if (maven.onExit().join().exitValue() != 0) {
      throw new IOException(
          "Maven could not fetch the connector, which --jars can give instead: " + log.strip());
    }
    // The rename fails if another command has fetched the jars meanwhile. Its copy is then used.
    if (!staged.toFile().renameTo(folder.toFile())) {
      org.apache.hadoop.fs.FileUtil.fullyDelete(staged.toFile());
    }
    long bytes =
        names(folder).stream().mapToLong(jar -> folder.resolve(jar).toFile().length()).sum();
    terminal.note("Fetched " + Text.size((double) bytes) + " into " + folder + ".");
  }

  private static List<String> names(Path folder) {
    String[] names = folder.toFile().list();
    return names == null ? List.of() : Arrays.stream(names).sorted().toList();
  }
}
