package io.github.chisum.spark;

import io.github.chisum.Internal;
import java.util.List;
import java.util.Map;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;
import org.jspecify.annotations.Nullable;

/** The Spark of one command. It starts when first used, so that bad input never waits for it. */
@Internal
public final class Cluster implements AutoCloseable {
  /** Heap that Spark itself needs in local mode. */
  private static final long RESERVED_HEAP = 300L << 20;

  private final Map<String, String> settings;
  private @Nullable JavaSparkContext context;
  private @Nullable Configuration hadoop;

  /** The settings override those of spark-submit. With no master in either, Spark runs locally. */
  public Cluster(Map<String, String> settings) {
    this.settings = settings;
  }

  /** Returns Hadoop's settings, with Spark's {@code spark.hadoop.*} among them. */
  public Configuration hadoop() {
    if (hadoop == null) {
      Configuration conf = new Configuration();
      for (Map<?, ?> source : List.<Map<?, ?>>of(System.getProperties(), settings)) {
        source.forEach(
            (key, value) -> {
              if (key.toString().startsWith("spark.hadoop.")) {
                conf.set(key.toString().substring("spark.hadoop.".length()), value.toString());
              }
            });
      }
      hadoop = conf;
    }
    return hadoop;
  }

  /** Returns how many tasks run at once in local mode, and 0 for a cluster, which may change. */
  public int localCores() {
    String master = master();
    if (!master.matches("local(\\[.*])?")) {
      return 0;
    }
    String cores = master.replaceAll("local\\[?|[,\\]].*", "").trim();
    return cores.matches("[1-9]\\d{0,5}")
        ? Integer.parseInt(cores)
        : cores.isEmpty() ? 1 : Runtime.getRuntime().availableProcessors();
  }

  /** Returns the heap that one task may take. */
  public long taskHeap() {
    return TaskMemory.of(conf(), localCores());
  }

  private SparkConf conf() {
    SparkConf conf = new SparkConf();
    settings.forEach(conf::set);
    return conf;
  }

  private String master() {
    Runtime runtime = Runtime.getRuntime();
    long fit = Math.max(1, (runtime.maxMemory() - RESERVED_HEAP) / TaskMemory.LEAST);
    String local = "local[" + Math.min(runtime.availableProcessors(), fit) + "]";
    return settings.getOrDefault("spark.master", System.getProperty("spark.master", local));
  }

  JavaSparkContext context() {
    if (context == null) {
      SparkConf conf = conf().setMaster(master()).setAppName("chisum");
      conf.setIfMissing("spark.ui.showConsoleProgress", "false");
      if (localCores() > 0) {
        conf.setIfMissing("spark.driver.host", "127.0.0.1");
        conf.setIfMissing("spark.driver.bindAddress", "127.0.0.1");
        conf.setIfMissing("spark.ui.enabled", "false");
      }
      context = new JavaSparkContext(conf);
    }
    return context;
  }

  @Override
  public void close() {
    if (context != null) {
      context.close();
    }
  }
}
