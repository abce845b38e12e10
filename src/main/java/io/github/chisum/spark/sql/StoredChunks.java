package io.github.chisum.spark.sql;

import java.io.IOException;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.LongBuffer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import org.apache.spark.Partitioner;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Row;
import scala.Tuple2;

/**
 * Some partitions of a result, computed once and kept in chunks on the executors' disks, as the
 * output of a shuffle. The driver fetches one chunk at a time.
 *
 * <p>If an executor is lost, Spark computes its chunks again, and the rows may then come in another
 * order. Rows would be printed twice, and others never. So the job that first computes the chunks
 * also lists their digests, and a chunk that no longer has its digest is an error.
 */
final class StoredChunks {
  /** A shuffle needs its number of parts in advance. With more chunks, several share a part. */
  private static final int PARTS = 1 << 10;

  /** The number under which a partition stores the digests of its chunks. */
  private static final int DIGESTS = -1;

  /** Where a chunk is, and what it must hold. */
  record Place(Key key, long digest) {}

  /** The number of a chunk counts from 0 within its partition. */
  record Key(int partition, int number) implements Serializable {
    /** The digests have the first part to themselves. */
    int part() {
      return number == DIGESTS ? 0 : 1 + Math.floorMod(101 * partition + number, PARTS - 1);
    }
  }

  private static final class ByPart extends Partitioner {
    private static final long serialVersionUID = 1;

    @Override
    public int numPartitions() {
      return PARTS;
    }

    @Override
    public int getPartition(Object key) {
      return ((Key) key).part();
    }
  }

  private final JavaPairRDD<Key, byte[]> chunks;

  /** The first chunk of each partition has about firstBytes, and each later one laterBytes. */
  StoredChunks(JavaRDD<Row> rows, int firstBytes, int laterBytes) {
    chunks =
        rows.mapPartitionsToPair(all -> new Cutter(all, firstBytes, laterBytes))
            .partitionBy(new ByPart());
  }

  /** Computes the rows, and returns the places of their chunks in order. */
  List<Place> compute() {
    List<Place> places = new ArrayList<>();
    chunks.collectPartitions(new int[] {0})[0].stream()
        .sorted(Comparator.comparingInt(list -> list._1().partition))
        .forEach(
            list -> {
              LongBuffer digests = ByteBuffer.wrap(list._2()).asLongBuffer();
              for (int number = 0; number < digests.limit(); number++) {
                places.add(new Place(new Key(list._1().partition, number), digests.get(number)));
              }
            });
    return places;
  }

  RowChunk fetch(Place place) {
    Key key = place.key;
    return chunks
        .filter(chunk -> chunk._1().equals(key))
        .values()
        .collectPartitions(new int[] {key.part()})[0]
        .stream()
        .map(RowChunk::new)
        .filter(chunk -> chunk.digest() == place.digest)
        .findFirst()
        .orElseThrow(
            () ->
                new UncheckedIOException(
                    new IOException(
                        "The result is cut short: an executor was lost, and Spark has computed its"
                            + " rows again in another order")));
  }

  /** Gives the chunks of a partition, and last their digests. */
  private static final class Cutter implements Iterator<Tuple2<Key, byte[]>> {
    private final int partition = TaskContext.getPartitionId();
    private final Iterator<Row> rows;
    private final int firstBytes;
    private final int laterBytes;
    private final List<Long> digests = new ArrayList<>();
    private boolean ended;

    Cutter(Iterator<Row> rows, int firstBytes, int laterBytes) {
      this.rows = rows;
      this.firstBytes = firstBytes;
      this.laterBytes = laterBytes;
    }

    @Override
    public boolean hasNext() {
      return !ended;
    }

    @Override
    public Tuple2<Key, byte[]> next() {
      if (rows.hasNext()) {
        RowChunk chunk = RowChunk.take(rows, digests.isEmpty() ? firstBytes : laterBytes);
        digests.add(chunk.digest());
        return new Tuple2<>(new Key(partition, digests.size() - 1), chunk.bytes());
      }
      ended = true;
      ByteBuffer bytes = ByteBuffer.allocate(Long.BYTES * digests.size());
      digests.forEach(bytes::putLong);
      return new Tuple2<>(new Key(partition, DIGESTS), bytes.array());
    }
  }
}
