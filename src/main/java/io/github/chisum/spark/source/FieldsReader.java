package io.github.chisum.spark.source;

import io.github.chisum.engine.Block;
import io.github.chisum.engine.BlockRows;
import io.github.chisum.engine.Detail;
import io.github.chisum.engine.RowRequest;
import io.github.chisum.spark.cluster.HeapReservation;
import io.github.chisum.spark.cluster.TaskCancellation;
import io.github.chisum.table.Field;
import java.io.IOException;
import java.util.List;
import org.apache.spark.sql.connector.read.PartitionReader;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.vectorized.ColumnarBatch;
import org.jspecify.annotations.Nullable;

/** Hands a block's batches to Spark as columns. */
final class FieldsReader implements PartitionReader<ColumnarBatch> {
  private final Block block;
  private final Detail detail;
  private final List<Field> columns;
  private final FieldVector[] vectors;
  private final ColumnarBatch batch;

  private @Nullable HeapReservation heap;
  private @Nullable BlockRows source;

  FieldsReader(Block block, Detail detail, List<Field> columns) {
    this.columns = columns;
    this.block = block;
    this.detail = detail;
    StructField[] fields = Schemas.of(columns).fields();
    vectors = new FieldVector[fields.length];
    for (int i = 0; i < vectors.length; i++) {
      vectors[i] = new FieldVector(fields[i].dataType(), block.method());
    }
    batch = new ColumnarBatch(vectors);
  }

  @Override
  public boolean next() throws IOException {
    if (heap == null) {
      heap = new HeapReservation(new RowRequest(block, detail).heapBytes());
      source = new BlockRows(new RowRequest(block, detail), TaskCancellation::check);
    }
    if (source == null || !source.next()) {
      // Spark may close a reader only when its task ends, which may be many blocks later.
      release();
      return false;
    }
    for (int i = 0; i < vectors.length; i++) {
      columns.get(i).copy(source.rows(), vectors[i].values);
    }
    batch.setNumRows(source.rows().size);
    return true;
  }

  @Override
  public ColumnarBatch get() {
    return batch;
  }

  private void release() {
    source = null;
    if (heap != null) {
      heap.close();
    }
  }

  @Override
  public void close() {
    release();
    batch.close();
  }
}
