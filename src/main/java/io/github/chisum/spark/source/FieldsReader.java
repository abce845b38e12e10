package io.github.chisum.spark.source;

import io.github.chisum.Column;
import io.github.chisum.engine.BlockRows;
import io.github.chisum.engine.checks.CheckPolicy;
import io.github.chisum.engine.methods.Algorithms;
import io.github.chisum.engine.rows.RowRequest;
import io.github.chisum.engine.rows.Rows;
import io.github.chisum.spark.cluster.CurrentTask;
import io.github.chisum.spark.cluster.HeapReservation;
import io.github.chisum.table.Field;
import io.github.chisum.table.Layer;
import io.github.chisum.table.LayerPass;
import io.github.chisum.table.Layers;
import io.github.chisum.table.codec.ColumnBatch;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.spark.sql.connector.read.PartitionReader;
import org.apache.spark.sql.vectorized.ColumnarBatch;
import org.jspecify.annotations.Nullable;

/** Hands a block's batches to Spark as columns. */
final class FieldsReader implements PartitionReader<ColumnarBatch> {
  private final RowRequest request;
  private final List<Column> columns;
  private final FieldVector[] vectors;
  private final ColumnarBatch batch;
  private @Nullable HeapReservation heap;
  private @Nullable BlockRows source;
  private @Nullable Function<Rows, ColumnBatch> groups;

  FieldsReader(RowRequest request, List<Column> columns) {
    this.request = request;
    this.columns = columns;
    vectors =
        Stream.of(Schemas.ofColumns(columns, false).fields())
            .map(field -> new FieldVector(field.dataType(), request.block().method()))
            .toArray(FieldVector[]::new);
    batch = new ColumnarBatch(vectors);
  }

  /** Returns the column of {@code fields} with that name and type, unless it is the class group. */
  static Optional<Field> field(Column column) {
    return Stream.of(Field.values()).filter(field -> field.column().equals(column)).findFirst();
  }

  @Override
  public boolean next() throws IOException {
    if (heap == null) {
      heap = new HeapReservation(Algorithms.heapBytes(request));
      source = new BlockRows(request, CurrentTask.PROGRESS);
    }
    if (source == null || !source.next()) {
      // Spark may close a reader only when its task ends, which may be many blocks later.
      release();
      return false;
    }
    for (int i = 0; i < vectors.length; i++) {
      Optional<Field> field = field(columns.get(i));
      if (field.isPresent()) {
        field.get().copy(source.rows(), vectors[i].values);
      } else {
        vectors[i].setLists(groups().apply(source.rows()));
      }
    }
    batch.setNumRows(source.rows().size);
    return true;
  }

  /** The layer's own writer finds the groups, with all its checks. */
  private Function<Rows, ColumnBatch> groups() {
    if (groups == null) {
      Layer layer = Layers.storing(SourceOptions.INVARIANTS).orElseThrow();
      LayerPass pass = layer.writer(new LayerPass.Context(request, CheckPolicy.GROUP_LAW));
      ColumnBatch found = new ColumnBatch(layer.columns());
      groups =
          rows -> {
            found.startOn(rows);
            pass.accept(rows, found);
            return found;
          };
    }
    return groups;
  }

  @Override
  public ColumnarBatch get() {
    return batch;
  }

  private void release() {
    source = null;
    groups = null;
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
