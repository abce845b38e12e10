package io.github.chisum.terminal;

import io.github.chisum.SlowRows;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** Rows that all cores compute, handed out in their order as they finish. */
public final class OrderedRows implements SlowRows, AutoCloseable {
  /** The most rows that are started before the first of them is read. */
  private static final int AHEAD = 4096;

  private final ExecutorService threads =
      Executors.newFixedThreadPool(
          Runtime.getRuntime().availableProcessors(),
          work -> {
            Thread thread = new Thread(work, "chisum-rows");
            thread.setDaemon(true);
            return thread;
          });
  private final Deque<CompletableFuture<List<@Nullable Object>>> started = new ArrayDeque<>();
  private final IntFunction<List<@Nullable Object>> rowAt;
  private final int count;
  private int next;

  public OrderedRows(int count, IntFunction<List<@Nullable Object>> rowAt) {
    this.count = count;
    this.rowAt = rowAt;
  }

  @Override
  public boolean hasNext() {
    while (next < count && started.size() < AHEAD) {
      int index = next++;
      started.add(CompletableFuture.supplyAsync(() -> rowAt.apply(index), threads));
    }
    return !started.isEmpty();
  }

  @Override
  public boolean isReadyWithin(long nanos) {
    if (!hasNext() || started.getFirst().isDone()) {
      return true;
    }
    return started
        .getFirst()
        .handle((row, failure) -> true)
        .completeOnTimeout(false, nanos, TimeUnit.NANOSECONDS)
        .join();
  }

  @Override
  public List<@Nullable Object> next() {
    if (!hasNext()) {
      throw new NoSuchElementException();
    }
    return started.removeFirst().join();
  }

  @Override
  public void close() {
    threads.shutdownNow();
  }
}
