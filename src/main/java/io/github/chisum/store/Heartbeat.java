package io.github.chisum.store;

import java.io.Closeable;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/**
 * Keeps other runs out of a table on a store without locks. A run announces itself and only then
 * looks for others, so of two that start together at least one sees the other. A live run keeps
 * adding a numbered file, and one that adds none for a while is dead. This needs consistent
 * listings, but no exclusive create, which object stores lack, and no agreement between clocks.
 */
final class Heartbeat implements Closeable {
  private static final int BEAT_SECONDS = 2;
  private static final int TIMEOUT_SECONDS = 20;
  private static final String BEATS = "/beats";

  private final Store store;
  private final String folder;
  private final CountDownLatch stopped = new CountDownLatch(1);
  private final Thread thread = new Thread(this::beat, "chisum-heartbeat");

  private Heartbeat(Store store, String folder) {
    this.store = store;
    this.folder = folder;
  }

  static Heartbeat start(Store store, String runs, String run) throws IOException {
    Heartbeat heartbeat = new Heartbeat(store, runs + "/" + run);
    store.write(heartbeat.folder + RunLock.ALIVE, out -> {});
    heartbeat.thread.setDaemon(true);
    heartbeat.thread.start();
    try {
      for (String other : store.list(runs)) {
        if (!other.equals(run)) {
          heartbeat.takeOverIfDead(runs + "/" + other);
        }
      }
      return heartbeat;
    } catch (IOException | RuntimeException e) {
      heartbeat.close();
      store.delete(heartbeat.folder);
      throw e;
    }
  }

  private void takeOverIfDead(String other) throws IOException {
    List<String> before = store.list(other + BEATS);
    for (int waited = 0;
        waited < TIMEOUT_SECONDS && store.exists(other + RunLock.ALIVE);
        waited += BEAT_SECONDS) {
      pause();
      if (!before.containsAll(store.list(other + BEATS))) {
        throw RunLock.taken(store);
      }
    }
    store.delete(other + RunLock.ALIVE);
    store.delete(other);
  }

  private void beat() {
    long count = 0;
    boolean going = true;
    while (going) {
      try {
        going = !pause();
        store.write(folder + BEATS + "/" + (count + 1), out -> {});
        store.delete(folder + BEATS + "/" + count++);
      } catch (IOException e) {
        // One missed beat is harmless. After many, another run may take over, and this one stops.
        going = stopped.getCount() > 0;
      }
    }
  }

  /** Waits for one beat, and tells whether this heartbeat has been stopped. */
  private boolean pause() throws InterruptedIOException {
    try {
      return stopped.await(BEAT_SECONDS, TimeUnit.SECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("Interrupted while waiting for " + store.name());
    }
  }

  @Override
  public void close() throws InterruptedIOException {
    stopped.countDown();
    try {
      thread.join();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("Interrupted while leaving " + store.name());
    }
  }
}
