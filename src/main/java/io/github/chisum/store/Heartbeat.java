package io.github.chisum.store;

import java.io.Closeable;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/**
 * Keeps other runs out of a table. A run announces itself and only then looks for others, so of two
 * that start together at least one sees the other. A live run keeps adding a numbered file, and one
 * that adds none for a while is dead. This needs consistent listings, but no exclusive create,
 * which object stores lack, and no agreement between clocks.
 */
final class Heartbeat implements Closeable {
  private static final int BEAT_SECONDS = 2;
  private static final int TIMEOUT_SECONDS = 20;
  private static final String BEATS = "/beats";
  private static final String PROBE = "probe";

  private final Store store;
  private final String folder;
  private final CountDownLatch stopped = new CountDownLatch(1);
  private final Thread thread = new Thread(this::beat, "chisum-heartbeat");

  private Heartbeat(Store store, String folder) {
    this.store = store;
    this.folder = folder;
  }

  /**
   * Announces a run, and clears away the dead ones.
   *
   * @param lockedOn the machine on which this run holds the table's lock, or nothing. Another run
   *     that took the lock there has lost it, and so is dead.
   */
  static Heartbeat start(Store store, String runs, String run, String lockedOn) throws IOException {
    Heartbeat heartbeat = new Heartbeat(store, runs + "/" + run);
    store.write(heartbeat.folder + RunLock.ALIVE, Store.text(lockedOn));
    heartbeat.thread.setDaemon(true);
    heartbeat.thread.start();
    try {
      for (String other : store.list(runs)) {
        if (!other.equals(run)) {
          heartbeat.takeOverIfDead(runs + "/" + other, lockedOn);
        }
      }
      return heartbeat;
    } catch (IOException | RuntimeException e) {
      heartbeat.close();
      store.delete(heartbeat.folder);
      throw e;
    }
  }

  /**
   * Tells whether a run is at work, and changes nothing. A run that has ended has removed its
   * folder, so only one that was killed is waited for.
   */
  static boolean anyAlive(Store store, String runs) throws IOException {
    for (String run : store.list(runs)) {
      String other = runs + "/" + run;
      Optional<String> machine = store.readReplaceable(other + RunLock.ALIVE);
      int beats = machine.isEmpty() ? 0 : TIMEOUT_SECONDS / BEAT_SECONDS;
      if (store.isLocal() && machine.equals(Optional.of(LocalLock.machine()))) {
        // On its own machine, a beat is seen at once, and its time can be trusted.
        long latest =
            Math.max(
                store.localPath(other).toFile().lastModified(),
                store.localPath(other + BEATS).toFile().lastModified());
        beats = System.currentTimeMillis() - latest > 1000L * TIMEOUT_SECONDS ? 0 : 2;
      }
      List<String> before = store.list(other + BEATS);
      for (int i = 0; i < beats && store.exists(other + RunLock.ALIVE); i++) {
        new Heartbeat(store, other).pause();
        if (!before.containsAll(store.list(other + BEATS))) {
          return true;
        }
      }
    }
    return false;
  }

  private void takeOverIfDead(String other, String lockedOn) throws IOException {
    Optional<String> theirs = store.readReplaceable(other + RunLock.ALIVE);
    if (theirs.isPresent() && (lockedOn.isEmpty() || !lockedOn.equals(theirs.get()))) {
      List<String> before = beatsOf(other);
      for (int waited = 0;
          waited < TIMEOUT_SECONDS && store.exists(other + RunLock.ALIVE);
          waited += BEAT_SECONDS) {
        pause();
        if (!before.containsAll(beatsOf(other))) {
          throw RunLock.taken(store);
        }
      }
    }
    store.delete(other + RunLock.ALIVE);
    store.delete(other);
  }

  /**
   * A network mount may cache a listing for longer than the timeout, but not past a change that it
   * makes in that folder itself.
   */
  private List<String> beatsOf(String other) throws IOException {
    if (store.isLocal()) {
      store.write(other + BEATS + "/" + PROBE, out -> {});
      store.delete(other + BEATS + "/" + PROBE);
    }
    return store.list(other + BEATS).stream().filter(name -> !name.equals(PROBE)).toList();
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
