package io.github.chisum.spark.sql;

import io.github.chisum.Internal;
import io.github.chisum.arithmetic.BadInputException;
import java.util.ArrayDeque;
import java.util.Arrays;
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
import java.util.function.DoubleConsumer;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.Row;
import org.jspecify.annotations.Nullable;

/**
 * The rows of a result in order, while all cores compute the partitions ahead. The driver holds a
 * small chunk for each of those, and one large chunk. Closing the stream cancels its jobs.
 */
@Internal
public final class ResultStream implements AutoCloseable {
  private static final int FIRST_BYTES = 1 << 18;
  private static final int LATER_BYTES = 1 << 21;

  /** A chunk, and how to get the one after it. */
  private record Piece(RowChunk chunk, Supplier<CompletableFuture<Piece>> next) {}

  private final JavaSparkContext context;
  private final ResultChunks chunks;
  private final int partitions;
  private final DoubleConsumer progress;

  /**
   * Whether a partition gives the same rows each time. After a shuffle their order, and so the
   * rounding of a sum, may differ.
   */
  private final boolean repeatable;

  private final String group = "chisum-" + UUID.randomUUID();
  private final ExecutorService threads =
      Executors.newCachedThreadPool(
          work -> {
            Thread thread = new Thread(work, "chisum-result");
            thread.setDaemon(true);
            return thread;
          });
  private final Deque<CompletableFuture<Piece>> ahead = new ArrayDeque<>();
  private int started;
  private Iterator<Row> current = Collections.emptyIterator();

  /** Starts on a result. The progress hears of each partition's share as it has been read. */
  public ResultStream(JavaRDD<Row> rows, DoubleConsumer progress) {
    this.progress = progress;
    context = JavaSparkContext.fromSparkContext(rows.context());
    long allowed = context.getConf().getSizeAsMb("spark.driver.maxResultSize", "1g") << 18;
    int later = (int) (allowed > 0 ? Math.min(allowed, LATER_BYTES) : LATER_BYTES);
    chunks = new ResultChunks(rows, Math.min(FIRST_BYTES, later), later);
    partitions = rows.getNumPartitions();
    repeatable = !rows.toDebugString().contains("Shuffled");
  }

  /** Waits at most so long, and tells whether {@link #next} would now return at once. */
  public boolean isReadyWithin(long nanos) {
    long start = System.nanoTime();
    while (!current.hasNext()) {
      // Executors may join at any time, and they are only asked for while tasks wait.
      long most =
          Math.min(
              2L * context.defaultParallelism(),
              Runtime.getRuntime().maxMemory() / 16 / FIRST_BYTES);
      while (started < partitions && ahead.size() < Math.max(2, most)) {
        ahead.add(start(started++));
      }
      if (ahead.isEmpty()) {
        return true;
      }
      try {
        long left = nanos - (System.nanoTime() - start);
        if (left <= 0 && !ahead.getFirst().isDone()) {
          return false;
        }
        Piece piece =
            ahead.getFirst().get(Math.min(left, TimeUnit.SECONDS.toNanos(1)), TimeUnit.NANOSECONDS);
        ahead.removeFirst();
        if (piece.chunk.last()) {
          progress.accept(1.0 / partitions);
        } else {
          ahead.addFirst(piece.next.get());
        }
        current = piece.chunk.rows().iterator();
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

  /** Returns the next row, or null at the end. */
  public @Nullable Row next() {
    return current.hasNext() || (isReadyWithin(Long.MAX_VALUE) && current.hasNext())
        ? current.next()
        : null;
  }

  private CompletableFuture<Piece> start(int partition) {
    return submit(
        () -> {
          RowChunk first = chunks.first(partition);
          if (first.last()) {
            return new Piece(first, CompletableFuture::new);
          }
          IntFunction<RowChunk> all = chunks.all(partition);
          if (!repeatable) {
            return piece(all, 0);
          }
          // The first rows can be printed while the rest is computed.
          CompletableFuture<Piece> rest =
              submit(
                  () -> {
                    RowChunk again = all.apply(0);
                    if (again.last() || !Arrays.equals(again.bytes(), first.bytes())) {
                      throw new BadInputException(
                          "The query gives other rows each time that it is computed, so its large"
                              + " result cannot be streamed; add ORDER BY or DISTRIBUTE BY.");
                    }
                    return new Piece(
                        new RowChunk(new byte[0], false), () -> submit(() -> piece(all, 1)));
                  });
          return new Piece(first, () -> rest);
        });
  }

  private Piece piece(IntFunction<RowChunk> all, int number) {
    return new Piece(all.apply(number), () -> submit(() -> piece(all, number + 1)));
  }

  private CompletableFuture<Piece> submit(Supplier<Piece> job) {
    return CompletableFuture.supplyAsync(
        () -> {
          context.setJobGroup(group, "Rows of a result", false);
          return job.get();
        },
        threads);
  }

  @Override
  public void close() {
    threads.shutdownNow();
    if (!ahead.isEmpty() && !context.sc().isStopped()) {
      context.cancelJobGroup(group);
    }
  }
}
