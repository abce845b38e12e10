package io.github.chisum.spark.source;

import io.github.chisum.Column;
import io.github.chisum.arithmetic.Range;
import io.github.chisum.engine.rows.Family;
import io.github.chisum.engine.rows.FamilyCount;
import java.util.Arrays;
import java.util.List;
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
  private final SourceOptions options;
  private List<Column> columns;
  private int counts;

  FieldsScanBuilder(SourceOptions options) {
    super(options.range());
    this.options = options;
    columns = SourceOptions.columns(options.groups());
  }

  @Override
  public void pruneColumns(StructType required) {
    columns =
        Arrays.stream(required.fieldNames())
            .flatMap(
                name ->
                    SourceOptions.columns(options.groups()).stream()
                        .filter(column -> column.name().equalsIgnoreCase(name)))
            .toList();
  }

  @Override
  public boolean supportCompletePushDown(Aggregation wanted) {
    // Counting primes takes a sieve, which is work for the executors.
    return !options.family().primes()
        && wanted.groupByExpressions().length == 0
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
      return new Count(ranges, options.family(), counts);
    }
    FieldsScan scan =
        new FieldsScan(
            ranges,
            options.method(),
            options.family(),
            columns,
            List.of(pushedPredicates()).toString());
    scan.warnIfLong();
    return scan;
  }

  /** One row, which holds the number of fields as often as the query asks for it. */
  private record Count(List<Range> ranges, Family family, int times) implements LocalScan {
    @Override
    public InternalRow[] rows() {
      Object[] values = new Object[times];
      Arrays.fill(values, ranges.stream().mapToLong(this::fields).sum());
      return new InternalRow[] {new GenericInternalRow(values)};
    }

    private long fields(Range range) {
      return range.width() > 64
          ? FamilyCount.of(family, range)
          : LongStream.rangeClosed(range.from(), range.to()).filter(family::contains).count();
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
