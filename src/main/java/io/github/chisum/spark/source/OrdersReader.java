package io.github.chisum.spark.source;

import io.github.chisum.arithmetic.Integers;
import io.github.chisum.arithmetic.Range;
import io.github.chisum.engine.rows.Block;
import io.github.chisum.engine.rows.Rows;
import io.github.chisum.engine.single.Orders;
import io.github.chisum.table.RowReader;
import java.io.IOException;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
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

  /** Returns the least f above the given one for which some f²N is wanted, or 0. */
  static long nextConductor(Range fields, List<Range> wanted, long after) {
    long least = Math.max(3, fields.from());
    long top = wanted.isEmpty() ? 0 : wanted.get(wanted.size() - 1).to();
    for (long f = after + 1; f * f * least <= top; f++) {
      Range range = firstReaching(wanted, f * f * least);
      long n = Integers.ceilDiv(range.from(), f * f);
      // A short range may have no multiple of f², and then only a later range can be wanted.
      if (f * f * n > range.to() && range.to() < top) {
        n = Integers.ceilDiv(firstReaching(wanted, range.to() + 1).from(), f * f);
      }
      if (n <= fields.to() && f * f * n <= top) {
        return f;
      }
    }
    return 0;
  }

  private static Range firstReaching(List<Range> ranges, long n) {
    int found =
        Collections.binarySearch(ranges, new Range(n, n), Comparator.comparingLong(Range::to));
    return ranges.get(found < 0 ? -found - 1 : found);
  }

  @Override
  public boolean next() throws IOException {
    long top = wanted.get(wanted.size() - 1).to();
    while (true) {
      conductor =
          rows.size == 0
              ? 0
              : nextConductor(new Range(rows.n[0], rows.n[rows.size - 1]), wanted, conductor);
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
      if (firstReaching(wanted, n).contains(n)) {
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
