package io.github.chisum.spark.cluster;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.spark.TaskContext;

/**
 * A task's share of this JVM's heap. Tasks beyond what the heap holds wait their turn, however many
 * cores Spark has.
 */
public final class HeapReservation implements AutoCloseable {
  /** Heap that Spark itself needs. */
  public static final long FOR_SPARK = 300L << 20;

  private static final long TOTAL = Runtime.getRuntime().maxMemory() - FOR_SPARK;
  private static final List<HeapReservation> HELD = new ArrayList<>();

  /** A task's work. */
  public interface Work<T> {
    T call() throws IOException;
  }

  private final long bytes;
  private final Object owner;

  /** Waits until the heap has the given number of bytes free, or until no other task holds any. */
  public HeapReservation(long bytes) throws InterruptedIOException {
    this.bytes = bytes;
    TaskContext task = TaskContext.get();
    owner = task == null ? Thread.currentThread() : task;
    synchronized (HELD) {
      while (!mayStart()) {
        CurrentTask.check();
        try {
          HELD.wait(1000);
        } catch (InterruptedException e) {
          Thread.currentThread().interrupt();
          throw new InterruptedIOException("Interrupted while waiting for memory");
        }
      }
      HELD.add(this);
    }
  }

  /**
   * A task that reads two scans at once must not wait for the second, or two such tasks could wait
   * for each other.
   */
  private boolean mayStart() {
    return HELD.isEmpty()
        || HELD.stream().anyMatch(other -> other.owner.equals(owner))
        || HELD.stream().mapToLong(other -> other.bytes).sum() + bytes <= TOTAL;
  }

  /** Does some work within a reservation. */
  public static <T> T holding(long bytes, Work<T> work) throws IOException {
    HeapReservation reservation = new HeapReservation(bytes);
    try (reservation) {
      return work.call();
    }
  }

  @Override
  public void close() {
    synchronized (HELD) {
      HELD.remove(this);
      HELD.notifyAll();
    }
  }
}
