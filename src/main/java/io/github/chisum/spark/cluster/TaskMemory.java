package io.github.chisum.spark.cluster;

import io.github.chisum.arithmetic.BadInputException;
import io.github.chisum.table.BlockWork;
import org.apache.spark.SparkConf;

/** How much heap one task may take. */
public final class TaskMemory {
  /** This much heap is enough for any one block. */
  public static final long LEAST = BlockWork.MOST_BYTES;

  private static final String CORES = "spark.executor.cores";
  private static final String MEMORY = "spark.executor.memory";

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
