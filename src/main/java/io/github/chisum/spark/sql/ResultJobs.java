package io.github.chisum.spark.sql;

import io.github.chisum.arithmetic.BadInputException;
import java.io.Serializable;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.rdd.PartitionPruningRDD;
import org.apache.spark.sql.Row;
import org.jspecify.annotations.Nullable;
import scala.Tuple2;
import scala.runtime.AbstractFunction1;

/**
 * The Spark jobs that bring a result to the driver. Each returns one chunk of a bounded size, and
 * names the jobs that follow it.
 *
 * <p>Without a shuffle the partitions do not depend on each other, so each is computed only when
 * the reader comes near it. Its first job stops after a small chunk, which for most queries is the
 * whole partition. After a shuffle, a row may move to another partition if it is computed again, so
 * there one job computes all partitions.
 */
final class ResultJobs {
  private static final int FIRST_BYTES = 1 << 18;

  /** No chunk is much larger. */
  static final int LATER_BYTES = 1 << 21;

  /**
   * What a job gives.
   *
   * @param share the share of the whole result that is done once the chunk is read
   * @param next the jobs whose rows come next, before those of any job that was named earlier
   */
  record Piece(RowChunk chunk, double share, List<Job> next) {}

  /** A job, which runs in a thread of its own once it is started. */
  final class Job {
    private final Supplier<Piece> work;
    private @Nullable CompletableFuture<Piece> result;

    private Job(Supplier<Piece> work) {
      this.work = work;
    }

    synchronized CompletableFuture<Piece> start() {
      startNow();
      return Objects.requireNonNull(result);
    }

    private synchronized void startNow() {
      if (result == null) {
        result = CompletableFuture.supplyAsync(work, threads);
      }
    }
  }

  private final JavaRDD<Row> rows;
  private final Executor threads;
  private final int firstBytes;
  private final int laterBytes;
  private final boolean shuffled;

  ResultJobs(JavaRDD<Row> rows, Executor threads) {
    this.rows = rows;
    this.threads = threads;
    // To Spark a limit of 0 means none.
    long allowed = rows.context().getConf().getSizeAsBytes("spark.driver.maxResultSize", "1g");
    laterBytes = (int) (allowed > 0 ? Math.min(allowed / 4 + 1, LATER_BYTES) : LATER_BYTES);
    firstBytes = Math.min(FIRST_BYTES, laterBytes);
    shuffled = rows.toDebugString().contains("Shuffled");
  }

  /** Returns the first jobs, in the order of their rows. */
  List<Job> first() {
    int count = rows.getNumPartitions();
    return shuffled && count > 1
        ? List.of(new Job(() -> store(rows, 1, RowChunk.EMPTY)))
        : IntStream.range(0, count)
            .mapToObj(index -> new Job(() -> begin(only(index), 1.0 / count)))
            .toList();
  }

  private Piece begin(JavaRDD<Row> partition, double share) {
    int size = firstBytes;
    Tuple2<RowChunk, Boolean> start =
        partition
            .mapPartitions(
                all -> List.of(new Tuple2<>(RowChunk.take(all, size), all.hasNext())).iterator())
            .collect()
            .get(0);
    if (!start._2()) {
      return new Piece(start._1(), share, List.of());
    } else if (shuffled) {
      return store(partition, share, RowChunk.EMPTY);
    }
    // The first rows can be printed while the whole partition is computed.
    Job rest = new Job(() -> store(partition, share, start._1()));
    rest.startNow();
    return new Piece(start._1(), 0, List.of(rest));
  }

  /** Computes and stores some partitions, of which the reader may have the first chunk already. */
  private Piece store(JavaRDD<Row> partitions, double share, RowChunk given) {
    StoredChunks stored = new StoredChunks(partitions, firstBytes, laterBytes);
    List<StoredChunks.Place> places = stored.compute();
    int skipped = given.bytes().length > 0 ? 1 : 0;
    if (skipped > 0 && (places.isEmpty() || places.get(0).digest() != given.digest())) {
      throw new BadInputException(
          "The query gives other rows each time that it is computed, so its large result cannot be"
              + " streamed; add ORDER BY or DISTRIBUTE BY.");
    }
    double each = share / (places.size() + 1 - skipped);
    return new Piece(
        RowChunk.EMPTY,
        each,
        places.stream()
            .skip(skipped)
            .map(place -> new Job(() -> new Piece(stored.fetch(place), each, List.of())))
            .toList());
  }

  private JavaRDD<Row> only(int partition) {
    return JavaRDD.fromRDD(
        PartitionPruningRDD.create(rows.rdd(), new IsPartition(partition)), rows.classTag());
  }

  private static final class IsPartition extends AbstractFunction1<Object, Object>
      implements Serializable {
    private static final long serialVersionUID = 1;

    private final int partition;

    IsPartition(int partition) {
      this.partition = partition;
    }

    @Override
    public Object apply(Object index) {
      return index.equals(partition);
    }
  }
}
