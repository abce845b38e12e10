package io.github.chisum.spark.source;

import io.github.chisum.arithmetic.Range;
import io.github.chisum.engine.rows.Block;
import io.github.chisum.engine.rows.Rows;
import io.github.chisum.engine.single.Orders;
import io.github.chisum.query.OrderRanges;
import io.github.chisum.table.RowReader;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import org.apache.spark.sql.connector.read.PartitionReader;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.vectorized.ColumnarBatch;

/** The orders of a stored block's fields, a batch of fields and a conductor at a time. */
final class OrdersReader implements PartitionReader<ColumnarBatch> {
  private final RowReader reader;
  private final List<Range> wanted;
  private final Rows rows = new Rows();
  private final FieldVector[] columns = new FieldVector[6];
  private final ColumnarBatch batch;
  private long conductor;

  /** The wanted ranges are ascending and disjoint, and there is at least one. */
  OrdersReader(RowReader reader, Block block, List<Range> wanted) {
    this.reader = reader;
    this.wanted = wanted;
    Arrays.setAll(columns, i -> new FieldVector(DataTypes.LongType, block.method()));
    batch = new ColumnarBatch(columns);
  }

  @Override
  public boolean next() throws IOException {
    long top = wanted.get(wanted.size() - 1).to();
    while (true) {
      conductor =
          rows.size == 0
              ? 0
              : OrderRanges.nextConductor(
                  new Range(rows.n[0], rows.n[rows.size - 1]), wanted, conductor);
      if (conductor > 0 && fill(top)) {
        return true;
      } else if (conductor == 0 && (!reader.next(rows) || rows.n[0] > top)) {
        return false;
      }
    }
  }

  private boolean fill(long top) {
    Orders orders = new Orders(conductor);
    int size = 0;
    for (int row = 0; row < rows.size && conductor * conductor * rows.n[row] <= top; row++) {
      long field = rows.n[row];
      long n = conductor * conductor * field;
      if (OrderRanges.firstReaching(wanted, n).contains(n)) {
        long[] values = {
          -n,
          n,
          conductor,
          -field,
          orders.classNumber(field, rows.h[row]),
          orders.hurwitz12(field, rows.h[row])
        };
        for (int i = 0; i < values.length; i++) {
          columns[i].values[size] = values[i];
        }
        size++;
      }
    }
    batch.setNumRows(size);
    return size > 0;
  }

  @Override
  public ColumnarBatch get() {
    return batch;
  }

  @Override
  public void close() throws IOException {
    reader.close();
  }
}
