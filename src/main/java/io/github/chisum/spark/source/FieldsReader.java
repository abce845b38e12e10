package io.github.chisum.spark.source;

import io.github.chisum.engine.Block;
import io.github.chisum.engine.BlockRows;
import io.github.chisum.engine.Detail;
import io.github.chisum.table.Field;
import java.util.List;
import org.apache.spark.sql.connector.read.PartitionReader;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.vectorized.ColumnarBatch;

/** Hands a block's batches to Spark as columns. */
final class FieldsReader implements PartitionReader<ColumnarBatch> {
  private final BlockRows source;
  private final List<Field> columns;
  private final FieldVector[] vectors;
  private final ColumnarBatch batch;

  FieldsReader(Block block, Detail detail, List<Field> columns) {
    this.columns = columns;
    source = new BlockRows(block, detail, TaskPulse::check);
    StructField[] fields = Schemas.of(columns).fields();
    vectors = new FieldVector[fields.length];
    for (int i = 0; i < vectors.length; i++) {
      vectors[i] = new FieldVector(fields[i].dataType(), block.method());
    }
    batch = new ColumnarBatch(vectors);
  }

  @Override
  public boolean next() {
    if (!source.next()) {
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

  @Override
  public void close() {
    batch.close();
  }
}
