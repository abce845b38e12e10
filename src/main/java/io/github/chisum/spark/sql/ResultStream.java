package io.github.chisum.spark.sql;

import io.github.chisum.Progress;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.Iterator;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.Row;
import org.jspecify.annotations.Nullable;

/**
 * The rows of a result in order, while all cores run the jobs ahead. The driver holds one chunk for
 * each of those jobs. Closing the stream cancels them.
 */
public final class ResultStream implements AutoCloseable {
  private final JavaSparkContext context;
  private final Progress progress;
  private final String group = "chisum-" + UUID.randomUUID();
  private final ExecutorService threads = Executors.newCachedThreadPool(this::threadInGroup);
  private final Deque<ResultJobs.Job> jobs;
  private Iterator<Row> current = Collections.emptyIterator();

  /** Starts on a result. The progress is told of each share of it as that is read. */
  public ResultStream(JavaRDD<Row> rows, Progress progress) {
    this.progress = progress;
    context = JavaSparkContext.fromSparkContext(rows.context());
    jobs = new ArrayDeque<>(new ResultJobs(rows, threads).first());
  }

  private Thread threadInGroup(Runnable work) {
    Thread thread =
        new Thread(
            () -> {
              context.setJobGroup(group, "Rows of a result", false);
              work.run();
            },
            "chisum-result");
    thread.setDaemon(true);
    return thread;
  }

  /** Waits at most the given time, and tells whether {@link #next} would now return at once. */
  public boolean isReadyWithin(long nanos) {
    long start = System.nanoTime();
    while (!current.hasNext() && !jobs.isEmpty()) {
      // Executors may join at any time, and they are only asked for while tasks wait.
      long ahead =
          Math.min(
              2L * context.defaultParallelism(),
              Runtime.getRuntime().maxMemory() / 16 / ResultJobs.LATER_BYTES);
      CompletableFuture<ResultJobs.Piece> first =
          jobs.stream().limit(Math.max(2, ahead)).map(ResultJobs.Job::start).toList().get(0);
      long left = nanos - (System.nanoTime() - start);
      if (left <= 0 && !first.isDone()) {
        return false;
      }
      try {
        take(first.get(Math.min(left, TimeUnit.SECONDS.toNanos(1)), TimeUnit.NANOSECONDS));
      } catch (TimeoutException e) {
        // Look again at the number of cores, and at the time.
      } catch (ExecutionException e) {
        throw new CompletionException(e.getCause());
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
        throw new CompletionException(e);
      }
    }
    return true;
  }

  private void take(ResultJobs.Piece piece) {
    jobs.removeFirst();
    for (int i = piece.next().size() - 1; i >= 0; i--) {
      jobs.addFirst(piece.next().get(i));
    }
    progress.advance(piece.share());
    current = piece.chunk().rows().iterator();
  }

  /** Returns the next row, or null at the end. */
  public @Nullable Row next() {
    return current.hasNext() || (isReadyWithin(Long.MAX_VALUE) && current.hasNext())
        ? current.next()
        : null;
  }

  @Override
  public void close() {
    threads.shutdownNow();
    if (!jobs.isEmpty() && !context.sc().isStopped()) {
      context.cancelJobGroup(group);
    }
  }
}
