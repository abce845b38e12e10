package io.github.chisum.cli.launch;

import io.github.chisum.arithmetic.BadInputException;
import io.github.chisum.arithmetic.Notation;
import io.github.chisum.cli.Main;
import io.github.chisum.cli.SubmitOptions;
import io.github.chisum.cli.process.Failures;
import io.github.chisum.cli.process.Logs;
import io.github.chisum.cli.process.ParentProcess;
import io.github.chisum.spark.cluster.Cluster;
import io.github.chisum.spark.cluster.SparkSettings;
import io.github.chisum.terminal.Terminal;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The launcher's way to spark-submit: for a cluster, for more jars, or for S3. */
public final class Launch {
  private static final String DRIVER_MEMORY = "spark.driver.memory";

  private final Terminal terminal;
  private final Path home;
  private final Path lib;
  private final SubmitOptions options;
  private final Map<String, String> settings;
  private final String master;

  /** The site's spark-submit, if it is to be used. */
  private final @Nullable Path theirs;

  /** Is there in cluster mode, except on YARN, where spark-submit fails with its driver. */
  private final @Nullable DriverOutcome outcome;

  private Launch(Terminal terminal, Path home, Path lib, SubmitOptions options) {
    this.terminal = terminal;
    this.home = home;
    this.lib = lib;
    this.options = options;
    settings = withSiteDefaults(options);
    master = settings.getOrDefault("spark.master", "local");
    Path script = sparkHome().resolve("bin/spark-submit");
    theirs = !isLocal() && Files.isExecutable(script) ? script : null;
    outcome = isClusterMode() && !master.startsWith("yarn") ? new DriverOutcome(master) : null;
  }

  /**
   * As spark-submit does, reads spark-defaults.conf unless a properties file is given. A command
   * with no cluster option stays local.
   */
  private static Map<String, String> withSiteDefaults(SubmitOptions options) {
    Map<String, String> given = options.settings();
    String master = given.get("spark.master");
    boolean forCluster =
        master == null ? given.containsKey("spark.submit.deployMode") : !isLocal(master);
    Optional<Path> file =
        variable("SPARK_CONF_DIR")
            .or(() -> variable("SPARK_HOME").map(home -> home + "/conf"))
            .map(folder -> Path.of(folder, "spark-defaults.conf"))
            .filter(Files::isRegularFile);
    if (forCluster
        && file.isPresent()
        && (options.values("--properties-file").isEmpty()
            || options.submit().contains(SubmitOptions.LOAD_DEFAULTS))) {
      SubmitOptions.read(file.get().toString()).forEach(given::putIfAbsent);
    }
    return given;
  }

  private static Optional<String> variable(String name) {
    return Optional.ofNullable(System.getenv(name)).filter(value -> !value.isEmpty());
  }

  /** Takes chisum's home, the folder of its jar, flags for Java, "--", and the user's arguments. */
  public static void main(String[] args) {
    List<String> words = List.of(args);
    List<String> user = words.subList(words.indexOf("--") + 1, args.length);

    ParentProcess.haltWhenKilled();
    Logs.show(false);
    Terminal terminal = new Terminal(System.in, System.out, System.err);
    boolean verbose = user.contains("--verbose");
    try {
      SubmitOptions options = SubmitOptions.of(user);
      if (options.rest().contains("--help") || options.rest().contains("-h")) {
        Main.main(options.rest().toArray(String[]::new));
        return;
      }
      Launch launch = new Launch(terminal, Path.of(args[0]), Path.of(args[1]), options);
      launch.refuseWhatCannotWork();
      ParentProcess.exit(
          new Submission(terminal, verbose, launch.outcome)
              .run(launch.command(words.subList(2, words.indexOf("--")))));
    } catch (IOException | RuntimeException | LinkageError e) {
      ParentProcess.exit(Failures.report(e, terminal, verbose));
    }
  }

  private boolean isClusterMode() {
    return "cluster".equals(settings.get("spark.submit.deployMode"));
  }

  private boolean isLocal() {
    return isLocal(master);
  }

  private static boolean isLocal(String master) {
    return master.matches("local(\\[.*])?");
  }

  private Path sparkHome() {
    return variable("SPARK_HOME")
        .filter(given -> !isLocal())
        .or(() -> variable("CHISUM_PYSPARK"))
        .map(Path::of)
        .orElse(lib.resolve("spark"));
  }

  private void refuseWhatCannotWork() throws IOException {
    if (theirs == null && master.matches("yarn.*|k8s:.*")) {
      throw new IOException(
          "chisum's own Spark cannot submit to "
              + master
              + ", so SPARK_HOME must name your site's");
    } else if (!master.matches("(local|yarn|spark://|k8s://|mesos://).*") && theirs == null) {
      throw new BadInputException(
          Notation.quote(master) + " is no master; give local[N], spark://HOST:PORT or yarn.");
    }
    for (String jar :
        options.values("--jars").stream()
            .flatMap(jars -> Stream.of(jars.split(",", -1)))
            .toList()) {
      if (!jar.matches(".*[:*?{\\[].*") && !Files.isRegularFile(Path.of(jar))) {
        throw new BadInputException("--jars names " + jar + ", which is no file.");
      }
    }
    if (isClusterMode()) {
      List<String> words =
          options.rest().stream()
              .flatMap(word -> Stream.of(word.split("(?<=^--out)=", 2)))
              .toList();
      int out = words.indexOf("--out") + 1;
      if (out > 0 && out < words.size()) {
        Cluster cluster = new Cluster(settings);
        cluster.settings().requireSharedPath(words.get(out), cluster.hadoop());
      }
    }
  }

  private ProcessBuilder command(List<String> javaFlags) throws IOException {
    List<String> submit = new ArrayList<>(options.submit());
    List<String> classPath = new ArrayList<>(List.of(sparkHome() + "/jars/*"));
    if (options.rest().stream().anyMatch(word -> word.contains("s3a://")) && !bringsJars()) {
      List<String> jars = new S3Connector(home, terminal).jarsFor(sparkHome());
      if (isLocal()) {
        classPath.addAll(jars);
      } else if (!jars.isEmpty()) {
        submit.addAll(List.of("--jars", String.join(",", jars)));
      }
    }
    ProcessBuilder builder =
        new ProcessBuilder(
            theirs == null
                ? ownSubmit(javaFlags, classPath)
                : new ArrayList<>(List.of(theirs.toString())));
    if (isLocal() && options.values("--properties-file").isEmpty()) {
      submit.addAll(List.of("--properties-file", home + "/conf/laptop.conf"));
    }

    if (theirs != null) {
      passJavaOptions(submit, builder.environment());
    }
    if (outcome != null) {
      submit.addAll(List.of("--conf", outcome.waiting()));
      // A site's own log settings may hide the driver's state.
      builder
          .environment()
          .merge(
              "SPARK_SUBMIT_OPTS",
              " -Dlog4j2.configurationFile=" + home.resolve("conf/log4j2.properties").toUri(),
              String::concat);
    }
    builder.command().addAll(submit);
    builder.command().addAll(List.of("--class", Main.class.getName(), lib + "/chisum.jar"));
    builder.command().addAll(options.rest());
    Map<String, String> environment = builder.environment();
    environment.put("SPARK_HOME", sparkHome().toString());
    if (theirs == null) {
      environment.putIfAbsent("SPARK_SCALA_VERSION", "2.13");
    } else {
      Stream.concat(
              Stream.of(Submission.OUTPUT_FLAG),
              javaFlags.stream().filter("-Dchisum.terminal=true"::equals))
          .forEach(flag -> environment.merge("SPARK_SUBMIT_OPTS", " " + flag, String::concat));
    }
    if (isLocal()) {
      environment.putIfAbsent("SPARK_LOCAL_IP", "127.0.0.1");
      environment.putIfAbsent("SPARK_LOCAL_HOSTNAME", "localhost");
    }
    return builder;
  }

  /**
   * Gives CHISUM_JAVA_OPTS to a site's spark-submit. That script sets the size of the heap itself,
   * so -Xmx becomes the driver's memory, unless the command has set that too.
   */
  private void passJavaOptions(List<String> submit, Map<String, String> environment) {
    for (String flag : variable("CHISUM_JAVA_OPTS").orElse("").strip().split("\\s+", -1)) {
      if (flag.startsWith("-Xmx") && !options.settings().containsKey(DRIVER_MEMORY)) {
        // To Java a bare number means bytes, and to Spark megabytes.
        submit.addAll(
            List.of("--conf", DRIVER_MEMORY + "=" + flag.substring(4).replaceFirst("\\d$", "$0b")));
      } else if (!flag.isEmpty() && !flag.startsWith("-Xmx")) {
        environment.merge("SPARK_SUBMIT_OPTS", " " + flag, String::concat);
      }
    }
  }

  private boolean bringsJars() {
    return Stream.of("--jars", "--packages").anyMatch(options.submit()::contains)
        || Stream.of("spark.jars", "spark.jars.packages").anyMatch(settings::containsKey);
  }

  private List<String> ownSubmit(List<String> javaFlags, List<String> classPath) {
    Optional.ofNullable(System.getenv("HADOOP_CONF_DIR")).ifPresent(classPath::add);
    Optional.ofNullable(settings.get("spark.driver.extraClassPath")).ifPresent(classPath::add);
    List<String> command = new ArrayList<>(List.of(System.getProperty("java.home") + "/bin/java"));
    command.addAll(javaFlags);
    command.add(Submission.OUTPUT_FLAG);
    // The driver runs in this JVM, whose heap SparkSubmit can no longer change.
    if (settings.containsKey(DRIVER_MEMORY) && !isClusterMode()) {
      command.add("-Xmx" + SparkSettings.bytes(DRIVER_MEMORY, settings.get(DRIVER_MEMORY)));
    }
    command.add(
        "-Dlog4j2.configurationFile="
            + (isLocal() ? Logs.configuration() : home + "/conf/log4j2.properties"));
    command.addAll(
        List.of(
            "-cp",
            String.join(File.pathSeparator, classPath),
            "org.apache.spark.deploy.SparkSubmit"));
    return command;
  }
}
