package io.github.chisum.cli.process;

import io.github.chisum.Internal;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;

/**
 * The launcher, if this process is its child. It needs to tell our exit codes from those of Java
 * and of spark-submit.
 */
@Internal
public final class ParentProcess {
  /** The environment variable by which a launcher makes itself known. */
  public static final String VARIABLE = "CHISUM_LAUNCHER";

  /** What is added to an exit code above 0 for it. */
  public static final int OFFSET = 100;

  private ParentProcess() {}

  public static void exit(int code) {
    boolean ours = code >= Failures.CHECK && code <= Failures.MACHINE;
    System.exit(ours && System.getenv(VARIABLE) != null ? OFFSET + code : code);
  }

  /**
   * A launcher cannot pass on SIGKILL, so this process ends by itself as soon as its parent has
   * changed.
   */
  public static void haltWhenKilled() {
    if (System.getenv(VARIABLE) != null) {
      Optional<Long> first = parent();
      Thread watcher =
          new Thread(
              () -> {
                while (parent().equals(first)) {
                  LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(200));
                }
                Runtime.getRuntime().halt(128 + 9);
              },
              "chisum-parent");
      watcher.setDaemon(true);
      watcher.start();
    }
  }

  private static Optional<Long> parent() {
    return ProcessHandle.current().parent().map(ProcessHandle::pid);
  }
}
