package io.github.chisum;

import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;

/** Runs the equal parts of some work, on all cores if that is allowed. */
public final class Parts {
  private Parts() {}

  /** Each core takes the next part that is left, since parts may differ in their time. */
  public static void run(int count, Progress progress, IntConsumer part) {
    AtomicInteger next = new AtomicInteger();
    int cores =
        progress.allowsAllCores() ? Math.min(count, Runtime.getRuntime().availableProcessors()) : 1;
    IntStream workers = IntStream.range(0, cores);
    (cores > 1 ? workers.parallel() : workers)
        .forEach(
            core -> {
              try {
                for (int i = next.getAndIncrement(); i < count; i = next.getAndIncrement()) {
                  part.accept(i);
                  progress.advance(1.0 / count);
                }
              } finally {
                // After a failure, the other cores stop too.
                next.set(count);
              }
            });
  }
}
