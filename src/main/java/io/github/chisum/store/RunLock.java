package io.github.chisum.store;

import io.github.chisum.arithmetic.BadInputException;
import java.io.Closeable;
import java.io.IOException;

/**
 * Lets one run at a time write to a folder. Each run has a folder of its own, which the next run
 * deletes.
 */
public final class RunLock {
  /** The file in a run's own folder that it must find before each change. */
  public static final String ALIVE = "/alive";

  private RunLock() {}

  /**
   * Takes a file lock where the disk has them, and starts a heartbeat. The lock alone is not
   * enough, since some network mounts keep their locks on each node.
   *
   * @param runs the folder that holds the folders of all runs
   * @throws BadInputException if another run is writing
   */
  public static Closeable take(Store store, String lockFile, String runs, String run)
      throws IOException {
    LocalLock lock = store.isLocal() ? LocalLock.takeIfSupported(store, lockFile) : null;
    if (lock == null) {
      return Heartbeat.start(store, runs, run, "");
    }
    try {
      Heartbeat heartbeat = Heartbeat.start(store, runs, run, LocalLock.machine());
      return () -> {
        try (lock) {
          heartbeat.close();
        }
      };
    } catch (IOException | RuntimeException e) {
      lock.close();
      throw e;
    }
  }

  /** Tells whether a run is writing now, which may take as long as the timeout of its heartbeat. */
  public static boolean isHeld(Store store, String runs) throws IOException {
    return Heartbeat.anyAlive(store, runs);
  }

  static BadInputException taken(Store store) {
    return new BadInputException(
        "Another run is writing to " + store.name() + "; wait for it, or choose another folder.");
  }
}
