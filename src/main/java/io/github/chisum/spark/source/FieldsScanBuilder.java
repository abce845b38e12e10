package io.github.chisum.spark.source;

import io.github.chisum.arithmetic.Discriminant;
import io.github.chisum.arithmetic.Range;
import io.github.chisum.engine.Fundamentals;
import io.github.chisum.engine.Method;
import io.github.chisum.stats.Column;
import io.github.chisum.table.Field;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.expressions.GenericInternalRow;
import org.apache.spark.sql.connector.expressions.aggregate.Aggregation;
import org.apache.spark.sql.connector.expressions.aggregate.CountStar;
import org.apache.spark.sql.connector.read.LocalScan;
import org.apache.spark.sql.connector.read.Scan;
import org.apache.spark.sql.connector.read.SupportsPushDownAggregates;
import org.apache.spark.sql.connector.read.SupportsPushDownRequiredColumns;
import org.apache.spark.sql.types.StructType;

/** Cuts a scan down to the columns that a query asks for, or to a count. */
final class FieldsScanBuilder extends RangeScanBuilder
    implements SupportsPushDownRequiredColumns, SupportsPushDownAggregates {
  private final Method method;
  private List<Field> columns = List.of(Field.values());
  private int counts;

  FieldsScanBuilder(SourceOptions options) {
    super(options.range());
    method = options.method();
  }

  @Override
  public void pruneColumns(StructType required) {
    columns =
        Arrays.stream(required.fieldNames())
            .map(name -> Field.valueOf(name.toUpperCase(Locale.ROOT)))
            .toList();
  }

  @Override
  public boolean supportCompletePushDown(Aggregation wanted) {
    return wanted.groupByExpressions().length == 0
        && wanted.aggregateExpressions().length > 0
        && Arrays.stream(wanted.aggregateExpressions()).allMatch(CountStar.class::isInstance);
  }

  @Override
  public boolean pushAggregation(Aggregation wanted) {
    counts = supportCompletePushDown(wanted) ? wanted.aggregateExpressions().length : 0;
    return counts > 0;
  }

  @Override
  public Scan build() {
    if (counts > 0) {
      return new Count(ranges, counts);
    }
    FieldsScan scan =
        new FieldsScan(ranges, method, columns, List.of(pushedPredicates()).toString());
    scan.warnIfLong();
    return scan;
  }

  /** One row, which holds the number of fields as often as the query asks for it. */
  private record Count(List<Range> ranges, int times) implements LocalScan {
    @Override
    public InternalRow[] rows() {
      Object[] values = new Object[times];
      Arrays.fill(values, ranges.stream().mapToLong(Count::fields).sum());
      return new InternalRow[] {new GenericInternalRow(values)};
    }

    private static long fields(Range range) {
      return range.width() > 64
          ? Fundamentals.count(range)
          : LongStream.rangeClosed(range.from(), range.to())
              .filter(n -> Discriminant.isFundamental(-n))
              .count();
    }

    @Override
    public StructType readSchema() {
      return Schemas.ofColumns(
          IntStream.range(0, times)
              .mapToObj(i -> new Column("count" + i, Column.Type.BIGINT))
              .toList(),
          false);
    }
  }
}
