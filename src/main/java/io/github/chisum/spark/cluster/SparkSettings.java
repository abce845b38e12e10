package io.github.chisum.spark.cluster;

import io.github.chisum.arithmetic.BadInputException;
import io.github.chisum.arithmetic.Notation;
import io.github.chisum.store.Store;
import java.util.Map;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.SparkConf;

/**
 * Spark's settings for one command.
 *
 * @param given the user's settings, which override those of spark-submit
 */
public record SparkSettings(Map<String, String> given) {
  /** Returns the user's settings together with those of spark-submit. */
  public SparkConf asGiven() {
    SparkConf conf = new SparkConf();
    given.forEach(conf::set);
    return conf;
  }

  /**
   * Returns how many tasks run at once in local mode, and 0 for a cluster, whose size may change.
   */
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
    return Math.max(1, threads / TaskMemory.coresOfATask(asGiven()));
  }

  /** Without a master, Spark runs locally on as many cores as the heap allows. */
  private String master() {
    Runtime runtime = Runtime.getRuntime();
    long fit = Math.max(1, (runtime.maxMemory() - HeapReservation.FOR_SPARK) / TaskMemory.LEAST);
    int each = TaskMemory.coresOfATask(asGiven());
    String local =
        "local[" + Math.max(each, Math.min(runtime.availableProcessors(), fit * each)) + "]";
    return given.getOrDefault("spark.master", System.getProperty("spark.master", local));
  }

  /** Returns the settings with which Spark starts. */
  public SparkConf withDefaults() {
    SparkConf conf = asGiven().setMaster(master()).setAppName("chisum");
    conf.setIfMissing("spark.ui.showConsoleProgress", "false");
    // Without this, Spark 3.5 lets an integer wrap round where it overflows.
    conf.setIfMissing("spark.sql.ansi.enabled", "true");
    // Little is sent, and Kryo cannot make records or Java's unmodifiable lists.
    conf.set("spark.serializer", "org.apache.spark.serializer.JavaSerializer");
    if (localCores() > 0) {
      conf.setIfMissing("spark.driver.host", "127.0.0.1");
      conf.setIfMissing("spark.driver.bindAddress", "127.0.0.1");
      conf.setIfMissing("spark.ui.enabled", "false");
      // The one executor is this process, so a timeout could only mean that the machine has slept.
      conf.setIfMissing("spark.storage.blockManagerHeartbeatTimeoutMs", "36500d");
      conf.setIfMissing("spark.network.timeout", "24d"); // Spark keeps its milliseconds in an int.
      // Heartbeats carry the progress of the tasks.
      conf.setIfMissing("spark.executor.heartbeatInterval", "2s");
      conf.setIfMissing("spark.executor.heartbeat.maxFailures", "" + Integer.MAX_VALUE);
      conf.setIfMissing("spark.sql.broadcastTimeout", "-1");
      // Otherwise a task that runs out of memory ends the process with code 52 and no message.
      conf.setIfMissing("spark.executor.killOnFatalError.depth", "0");
    } else {
      TaskMemory.chooseExecutors(conf);
    }
    return conf;
  }

  /** Refuses executors in which the tasks, each of the given heap, could not all run at once. */
  public void requireMemoryFor(int tasks, long heapBytes) {

    if (localCores() == 0) {
      TaskMemory.requireMemoryFor(tasks, heapBytes, withDefaults());
    }
  }

  /** Refuses a folder that would lie in the scratch space of a driver on the cluster. */
  public void requireSharedPath(String folder, Configuration hadoop) {
    if (asGiven().get("spark.submit.deployMode", "").equals("cluster")
        && Store.isRelative(folder, hadoop)) {
      throw new BadInputException(
          "In cluster mode "
              + Notation.quote(folder)
              + " would lie in a worker's scratch folder; give a full path that all machines"
              + " share.");
    }
  }

  /** Reads a setting that is a size of memory. As in Spark, a bare number means megabytes. */
  public static long bytes(String key, String size) {
    return TaskMemory.bytes(new SparkConf(false).set(key, size), key);
  }
}
