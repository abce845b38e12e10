package io.github.chisum;

import io.github.chisum.cli.process.Logs;
import io.github.chisum.spark.cluster.Cluster;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.apache.spark.scheduler.TaskSchedulerImpl;
import org.junit.jupiter.api.extension.BeforeAllCallback;
import org.junit.jupiter.api.extension.ExtensionContext;

/**
 * One Spark for all the commands of the tests that need no settings of their own, since starting it
 * takes longer than most commands.
 */
public final class SharedSpark implements BeforeAllCallback {
  private static Cluster cluster;

  /** Is called before a command. One with settings must start Spark itself. */
  static synchronized void prepareFor(List<String> words) {
    if (words.stream().anyMatch(word -> word.matches("--(master|conf)(=.*)?"))) {
      stop();
    } else if (cluster == null && words.get(0).matches("tabulate|sql|verify|merge|theorems")) {
      cluster = new Cluster(Map.of("spark.sql.shuffle.partitions", "2"));
      Logs.show(false);
      cluster.start();
    }
  }

  /** The tasks of a failed command may still be at work in its folder, since Spark goes on. */
  static synchronized void awaitIdle() {
    long deadline = System.nanoTime() + TimeUnit.MINUTES.toNanos(1);
    while (cluster != null
        && System.nanoTime() < deadline
        && ((TaskSchedulerImpl) cluster.context().sc().taskScheduler())
            .runningTasksByExecutors()
            .values()
            .exists(tasks -> (int) tasks > 0)) {
      LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(20));
    }
  }

  public static synchronized void stop() {
    if (cluster != null) {
      cluster.close();
      cluster = null;
    }
  }

  /** Makes way for a class of tests that starts its own Spark. */
  @Override
  public void beforeAll(ExtensionContext context) {
    stop();
  }
}
