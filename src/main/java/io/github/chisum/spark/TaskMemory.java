package io.github.chisum.spark;

import io.github.chisum.arithmetic.BadInputException;
import org.apache.spark.SparkConf;

/** How much heap one task may take. */
final class TaskMemory {
  /** Enough for any one block. */
  static final long LEAST = 320L << 20;

  private static final String KEY = "spark.chisum.taskMemory";

  /** The parallel collector keeps long-lived arrays in two thirds of the heap, as does Spark. */
  private static final double USABLE = 0.6;

  private TaskMemory() {}

  /**
   * Returns the setting, or else a core's share of the heap in local mode. A cluster gets the least
   * unless it asks, since its size is not known, and longer tasks might leave cores idle.
   *
   * @param localCores of local mode, or 0 on a cluster
   */
  static long of(SparkConf conf, int localCores) {
    if (!conf.contains(KEY)) {
      return localCores > 0 ? share(Runtime.getRuntime().maxMemory(), localCores) : LEAST;
    }
    long asked = bytes(conf, KEY);
    long room =
        localCores > 0 ? share(Runtime.getRuntime().maxMemory(), localCores) : executorShare(conf);
    if (asked < LEAST || asked > room) {
      throw new BadInputException(
          KEY
              + " must be from "
              + (LEAST >> 20)
              + "m to "
              + (room >> 20)
              + "m here; for more, give each core more heap ("
              + (localCores > 0 ? "Java's -Xmx" : "spark.executor.memory")
              + ").");
    }
    return asked;
  }

  private static long executorShare(SparkConf conf) {
    String cores = conf.get("spark.executor.cores", "").trim();
    if (!cores.matches("[1-9]\\d{0,5}")) {
      throw new BadInputException(KEY + " needs spark.executor.cores to be set to a number too.");
    }
    return share(bytes(conf, "spark.executor.memory"), Integer.parseInt(cores));
  }

  private static long share(long heap, int cores) {
    return Math.max(LEAST, (long) (USABLE * (double) heap / cores));
  }

  /** As in Spark, a bare number means megabytes, and an executor has 1 GB by default. */
  private static long bytes(SparkConf conf, String key) {
    try {
      return Math.multiplyExact(conf.getSizeAsMb(key, "1g"), 1L << 20);
    } catch (IllegalArgumentException | ArithmeticException e) {
      throw new BadInputException(
          key + " is '" + conf.get(key) + "'; give a size such as 900m or 2g.");
    }
  }
}
