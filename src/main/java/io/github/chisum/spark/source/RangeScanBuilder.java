package io.github.chisum.spark.source;

import io.github.chisum.arithmetic.Range;
import io.github.chisum.arithmetic.Ranges;
import io.github.chisum.query.Narrowing;
import io.github.chisum.query.Term;
import java.util.ArrayList;
import java.util.List;
import org.apache.spark.sql.connector.expressions.filter.Predicate;
import org.apache.spark.sql.connector.read.SupportsPushDownV2Filters;

/** Narrows a scan to the N that a query can want. */
abstract class RangeScanBuilder implements SupportsPushDownV2Filters {
  List<Range> ranges;
  final List<Term> conditions = new ArrayList<>();
  private final List<Predicate> pushed = new ArrayList<>();

  RangeScanBuilder(Range range) {
    ranges = List.of(range);
  }

  /** A filter that narrowing does not meet whole is handed back as well. */
  @Override
  public final Predicate[] pushPredicates(Predicate[] filters) {
    List<Predicate> left = new ArrayList<>();
    for (Predicate filter : filters) {
      Term term = SparkTerms.of(filter);
      conditions.add(term);
      ranges = Ranges.intersection(ranges, Narrowing.of(term).mayHold());
      (Narrowing.isWhole(term) ? pushed : left).add(filter);
    }
    return left.toArray(Predicate[]::new);
  }

  @Override
  public final Predicate[] pushedPredicates() {
    return pushed.toArray(Predicate[]::new);
  }
}
