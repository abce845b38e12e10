package io.github.chisum.spark.cluster;

import io.github.chisum.Internal;
import io.github.chisum.arithmetic.BadInputException;
import io.github.chisum.table.BlockWork;
import org.apache.spark.SparkConf;

/** How much heap one task may take. */
@Internal
public final class TaskMemory {
  /** This much heap is enough for any one block. */
  public static final long LEAST = BlockWork.MOST_BYTES;

  private static final String KEY = "spark.chisum.taskMemory";
  private static final String CORES = "spark.executor.cores";
  private static final String MEMORY = "spark.executor.memory";

  /** The parallel collector keeps long-lived arrays in two thirds of the heap, as does Spark. */
  private static final double USABLE = 0.6;

  private TaskMemory() {}

  /** Returns how many cores each task takes. */
  static int coresOfATask(SparkConf conf) {
    return Math.max(1, number(conf, "spark.task.cpus"));
  }

  /** Where the user has chosen none, gives executors 512 MB a core. */
  static void chooseExecutors(SparkConf conf) {
    if (!conf.contains(MEMORY)) {
      // A standalone executor would otherwise take all of its worker's cores, in 1 GB.
      conf.setIfMissing(CORES, Integer.toString(coresOfATask(conf)));
      conf.set(MEMORY, Math.max(1024, 512L * cores(conf)) + "m");
    }
  }

  /** Refuses executors whose tasks could not all run at once. */
  static void requireMemoryFor(int tasks, long heapBytes, SparkConf conf) {
    long atOnce = Math.max(1, Math.min(cores(conf) / coresOfATask(conf), tasks));
    if (atOnce * heapBytes > bytes(conf, MEMORY)) {
      throw new BadInputException(
          atOnce
              + " tasks of "
              + (heapBytes >> 20)
              + "m do not fit in an executor of "
              + conf.get(MEMORY)
              + "; set "
              + MEMORY
              + " to 512m for each of "
              + CORES
              + ".");
    }
  }

  private static int cores(SparkConf conf) {
    return number(conf, CORES);
  }

  /** Returns a count, or 0 if it is not set to one. */
  private static int number(SparkConf conf, String key) {
    String text = conf.get(key, "").trim();
    return text.matches("\\d{1,6}") ? Integer.parseInt(text) : 0;
  }

  /**
   * Returns the setting, or else a core's share of the heap in local mode. A cluster gets the least
   * unless it asks.
   *
   * @param localCores of local mode, or 0 on a cluster
   */
  public static long of(SparkConf conf, int localCores) {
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
    if (cores(conf) == 0) {
      throw new BadInputException(KEY + " needs spark.executor.cores to be set to a number too.");
    }
    return share(bytes(conf, MEMORY), cores(conf));
  }

  private static long share(long heap, int cores) {
    return Math.max(LEAST, (long) (USABLE * (double) heap / cores));
  }

  /** As in Spark, a bare number means megabytes, and an executor has 1 GB by default. */
  static long bytes(SparkConf conf, String key) {
    try {
      return Math.multiplyExact(conf.getSizeAsMb(key, "1g"), 1L << 20);
    } catch (IllegalArgumentException | ArithmeticException e) {
      throw new BadInputException(
          key + " is '" + conf.get(key) + "'; give a size such as 900m or 2g.");
    }
  }
}
