package io.github.chisum.spark.sql;

import java.io.Serializable;
import java.util.Iterator;
import java.util.List;
import java.util.function.IntFunction;
import org.apache.spark.HashPartitioner;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.rdd.PartitionPruningRDD;
import org.apache.spark.sql.Row;
import scala.Tuple2;
import scala.runtime.AbstractFunction1;

/**
 * The Spark jobs that bring one partition of a result to the driver, in chunks of a bounded size.
 *
 * <p>The first job stops after a small chunk, and for most queries that is the whole partition. If
 * there is more, a second job computes the partition again, and a shuffle keeps its chunks on the
 * executors' disks until the driver asks for each.
 */
final class ResultChunks {
  /**
   * A shuffle needs its number of parts in advance. Beyond so many chunks, several share a part.
   */
  private static final int PARTS = 1 << 10;

  private final JavaRDD<Row> rows;
  private final int firstBytes;
  private final int laterBytes;

  /** No job returns much more than so many bytes. */
  ResultChunks(JavaRDD<Row> rows, int firstBytes, int laterBytes) {
    this.rows = rows;
    this.firstBytes = firstBytes;
    this.laterBytes = laterBytes;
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

  private JavaRDD<Row> only(int partition) {
    return JavaRDD.fromRDD(
        PartitionPruningRDD.create(rows.rdd(), new IsPartition(partition)), rows.classTag());
  }

  RowChunk first(int partition) {
    int size = firstBytes;
    return only(partition)
        .mapPartitions(all -> List.of(RowChunk.take(all, size)).iterator())
        .collect()
        .get(0);
  }

  /**
   * Returns what fetches any chunk of a partition, by its number from 0. The first call computes
   * the partition.
   */
  IntFunction<RowChunk> all(int partition) {
    int first = firstBytes;
    int later = laterBytes;
    JavaPairRDD<Integer, RowChunk> chunks =
        only(partition)
            .mapPartitionsToPair(all -> numbered(all, first, later))
            .partitionBy(new HashPartitioner(PARTS));
    return number ->
        chunks
            .filter(chunk -> chunk._1() == number)
            .values()
            .collectPartitions(new int[] {number % PARTS})[0]
            .get(0);
  }

  private static Iterator<Tuple2<Integer, RowChunk>> numbered(
      Iterator<Row> rows, int first, int later) {
    return new Iterator<>() {
      private int number;

      @Override
      public boolean hasNext() {
        return number == 0 || rows.hasNext();
      }

      @Override
      public Tuple2<Integer, RowChunk> next() {
        RowChunk chunk = RowChunk.take(rows, number == 0 ? first : later);
        return new Tuple2<>(number++, chunk);
      }
    };
  }
}
