package io.github.chisum.spark.cluster;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.SparkContext;
import org.apache.spark.api.java.JavaSparkContext;
import org.jspecify.annotations.Nullable;

/** The Spark of one command. It starts when first used, so that bad input never waits for it. */
public final class Cluster implements AutoCloseable {
  /** Spark refuses to start in less. */
  private static final long LEAST_HEAP = 450L << 20;

  /**
   * The number of open clusters that use Spark. A JVM has one Spark, which the last of them stops.
   */
  private static int users;

  private final SparkSettings settings;
  private final Consumer<String> notes;
  private @Nullable JavaSparkContext context;
  private @Nullable Configuration hadoop;
  private @Nullable ExecutorWaitNotice waiting;

  /** The settings override those of spark-submit. With no master in either, Spark runs locally. */
  public Cluster(Map<String, String> settings) {
    this(settings, note -> {});
  }

  /** Takes such settings, and a receiver for notes to the user. */
  public Cluster(Map<String, String> settings, Consumer<String> notes) {
    this.settings = new SparkSettings(settings);
    this.notes = notes;
  }

  /** Returns Hadoop's settings, with Spark's {@code spark.hadoop.*} among them. */
  public Configuration hadoop() {
    if (hadoop == null) {
      HadoopSettings.nameTheUser();
      hadoop = HadoopSettings.of(settings.asGiven(), System.getenv());
    }
    return hadoop;
  }

  /** Returns the keys to stores that this command has been given. */
  public List<String> secrets() {
    return hadoop == null ? List.of() : HadoopSettings.secrets(hadoop);
  }

  /** Returns how many tasks run at once in local mode, and 0 for a cluster, which may change. */
  public int localCores() {
    return settings.localCores();
  }

  public SparkSettings settings() {
    return settings;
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
      synchronized (Cluster.class) {
        context =
            JavaSparkContext.fromSparkContext(SparkContext.getOrCreate(settings.withDefaults()));
        users++;
      }
    }
    return context;
  }

  /** Returns Spark, for work that is about to begin. */
  public JavaSparkContext context() {
    if (waiting == null && localCores() == 0) {
      waiting = new ExecutorWaitNotice(started().getConf(), notes);
      started().sc().addSparkListener(waiting);
    }
    return started();
  }

  @Override
  public void close() {
    if (waiting != null) {
      waiting.end();
      started().sc().removeSparkListener(waiting);
      waiting = null;
    }
    if (context != null) {
      synchronized (Cluster.class) {
        if (--users == 0) {
          context.close();
        }
      }
      context = null;
    }
  }
}
