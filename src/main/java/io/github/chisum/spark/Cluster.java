package io.github.chisum.spark;

import io.github.chisum.Frozen;
import io.github.chisum.Internal;
import io.github.chisum.arithmetic.BadInputException;
import io.github.chisum.arithmetic.Notation;
import io.github.chisum.spark.source.HeapReservation;
import io.github.chisum.store.Store;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.SparkConf;
import org.apache.spark.SparkContext;
import org.apache.spark.api.java.JavaSparkContext;
import org.jspecify.annotations.Nullable;

/** The Spark of one command. It starts when first used, so that bad input never waits for it. */
@Internal
@Frozen
public final class Cluster implements AutoCloseable {
  /** Spark refuses to start in less. */
  private static final long LEAST_HEAP = 450L << 20;

  private final Map<String, String> settings;
  private final Consumer<String> notes;
  private @Nullable JavaSparkContext context;
  private @Nullable Configuration hadoop;
  private @Nullable ExecutorWaitNotice waiting;

  /** The settings override those of spark-submit. With no master in either, Spark runs locally. */
  public Cluster(Map<String, String> settings) {
    this(settings, note -> {});
  }

  /** Does the same, with a receiver for notes to the user. */
  public Cluster(Map<String, String> settings, Consumer<String> notes) {
    this.settings = settings;
    this.notes = notes;
  }

  /** Returns Hadoop's settings, with Spark's {@code spark.hadoop.*} among them. */
  public Configuration hadoop() {
    if (hadoop == null) {
      HadoopSettings.nameTheUser();
      hadoop = HadoopSettings.of(given(), System.getenv());
    }
    return hadoop;
  }

  /** Returns the keys to stores that this command has been given. */
  public List<String> secrets() {
    return hadoop == null ? List.of() : HadoopSettings.secrets(hadoop);
  }

  /** Returns how many tasks run at once in local mode, and 0 for a cluster, which may change. */
  public int localCores() {
    String master = master();
    if (!master.matches("local(\\[.*])?")) {
      return 0;
    }
    String cores = master.replaceAll("local\\[?|[,\\]].*", "").trim();
    int threads =
        cores.matches("[1-9]\\d{0,5}")
            ? Integer.parseInt(cores)
            : cores.isEmpty() ? 1 : Runtime.getRuntime().availableProcessors();
    return Math.max(1, threads / TaskMemory.coresOfATask(given()));
  }

  /** Reads a setting that is a size of memory. As in Spark, a bare number means megabytes. */
  public static long bytes(String key, String size) {
    return TaskMemory.bytes(new SparkConf(false).set(key, size), key);
  }

  /** Returns the heap that one task may take. */
  public long taskHeap() {
    return TaskMemory.of(given(), localCores());
  }

  void requireMemoryFor(int tasks, long heapBytes) {
    taskHeap(); // No task needs spark.chisum.taskMemory, but a wrong value is still refused.
    if (localCores() == 0) {
      TaskMemory.requireMemoryFor(tasks, heapBytes, conf());
    }
  }

  /** Refuses a folder that would lie in the scratch space of a driver on the cluster. */
  public void requireSharedPath(String folder) {
    if (given().get("spark.submit.deployMode", "").equals("cluster")
        && Store.isRelative(folder, hadoop())) {
      throw new BadInputException(
          "In cluster mode "
              + Notation.quote(folder)
              + " would lie in a worker's scratch folder; give a full path that all machines"
              + " share.");
    }
  }

  private SparkConf given() {
    SparkConf conf = new SparkConf();
    settings.forEach(conf::set);
    return conf;
  }

  private String master() {
    Runtime runtime = Runtime.getRuntime();
    long fit = Math.max(1, (runtime.maxMemory() - HeapReservation.FOR_SPARK) / TaskMemory.LEAST);
    int each = TaskMemory.coresOfATask(given());
    String local =
        "local[" + Math.max(each, Math.min(runtime.availableProcessors(), fit * each)) + "]";
    return settings.getOrDefault("spark.master", System.getProperty("spark.master", local));
  }

  private SparkConf conf() {
    SparkConf conf = given().setMaster(master()).setAppName("chisum");
    conf.setIfMissing("spark.ui.showConsoleProgress", "false");
    // Little is sent, and Kryo cannot make records or Java's unmodifiable lists.
    conf.set("spark.serializer", "org.apache.spark.serializer.JavaSerializer");
    if (localCores() > 0) {
      conf.setIfMissing("spark.driver.host", "127.0.0.1");
      conf.setIfMissing("spark.driver.bindAddress", "127.0.0.1");
      conf.setIfMissing("spark.ui.enabled", "false");
      // The one executor is this process, so a timeout could only mean that the machine has slept.
      conf.setIfMissing("spark.storage.blockManagerHeartbeatTimeoutMs", "36500d");
      conf.setIfMissing("spark.network.timeout", "24d"); // Spark keeps its milliseconds in an int.
      conf.setIfMissing("spark.sql.broadcastTimeout", "-1");
      // Otherwise a task that runs out of memory ends the process, with exit code 52 and no
      // message.
      conf.setIfMissing("spark.executor.killOnFatalError.depth", "0");
    } else {
      TaskMemory.chooseExecutors(conf);
    }
    return conf;
  }

  /** Starts Spark, with no work for it yet. */
  public void start() {
    started();
  }

  private JavaSparkContext started() {
    if (context == null) {
      if (Runtime.getRuntime().maxMemory() < LEAST_HEAP) {
        throw new UncheckedIOException(
            new IOException(
                "Java has "
                    + (Runtime.getRuntime().maxMemory() >> 20)
                    + " MB of heap, too little for Spark; give it -Xmx512m at least, in"
                    + " CHISUM_JAVA_OPTS or as spark.driver.memory"));
      }
      HadoopSettings.nameTheUser();
      context = JavaSparkContext.fromSparkContext(SparkContext.getOrCreate(conf()));
    }
    return context;
  }

  /** Returns Spark, for work that is about to begin. */
  JavaSparkContext context() {
    if (waiting == null && localCores() == 0) {
      waiting = new ExecutorWaitNotice(conf(), notes);
      started().sc().addSparkListener(waiting);
    }
    return started();
  }

  @Override
  public void close() {
    if (waiting != null) {
      waiting.end();
    }
    if (context != null) {
      context.close();
    }
  }
}
