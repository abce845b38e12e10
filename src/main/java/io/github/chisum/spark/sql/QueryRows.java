package io.github.chisum.spark.sql;

import io.github.chisum.Progress;
import io.github.chisum.RawJson;
import io.github.chisum.SlowRows;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.Optional;
import java.util.Spliterator;
import java.util.Spliterators;
import java.util.stream.StreamSupport;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.scheduler.SparkListener;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.catalyst.plans.logical.GlobalLimit;
import org.apache.spark.sql.types.StructField;
import org.jspecify.annotations.Nullable;

/**
 * The rows of one statement as plain values, with its progress. Closing it stops whatever is still
 * being computed.
 */
public final class QueryRows implements SlowRows, AutoCloseable {
  /**
   * A result that cannot be longer is fetched at once, where Spark itself stops soon after a LIMIT.
   */
  private static final long FEW = 10_000;

  private final boolean[] nested;
  private final Progress progress;
  private Iterator<Row> few = Collections.emptyIterator();
  private @Nullable ResultStream stream;
  private @Nullable Row next;
  private long left = Long.MAX_VALUE;

  public QueryRows(SparkSession spark, Dataset<Row> data, String statement, Progress progress) {
    this.progress = progress;
    nested = new boolean[data.columns().length];
    SparkListener stages = new StageProgress(progress);
    spark.sparkContext().addSparkListener(stages);
    progress.start("Querying");
    JavaRDD<Row> rows = null;
    try {
      Dataset<Row> plain = plain(data);
      scala.Option<Object> most = plain.queryExecution().optimizedPlan().maxRows();
      if (data.isLocal() || (most.isDefined() && (Long) most.get() <= FEW)) {
        few = plain.collectAsList().iterator();
      } else {
        // Under a plain LIMIT, Spark would start on every partition before it gave a row. So the
        // rows are counted here and in each partition. ORDER BY with LIMIT keeps Spark's own plan.
        Optional<Script.Limited> limited =
            Script.limited(statement)
                .filter(one -> data.queryExecution().analyzed() instanceof GlobalLimit)
                .filter(
                    one -> !data.queryExecution().sparkPlan().nodeName().startsWith("TakeOrdered"));
        left = limited.map(Script.Limited::rows).orElse(left);
        rows =
            limited
                .map(one -> firstOfEachPartition(plain(spark.sql(one.query())), one.rows()))
                .orElseGet(plain::javaRDD);
      }
    } finally {
      spark.sparkContext().removeSparkListener(stages);
      progress.stop();
    }
    if (rows != null) {
      stream = new ResultStream(rows, progress);
      progress.start("Querying");
    }
  }

  private static JavaRDD<Row> firstOfEachPartition(Dataset<Row> data, long limit) {
    return data.javaRDD()
        .mapPartitions(
            rows ->
                StreamSupport.stream(
                        Spliterators.spliteratorUnknownSize(rows, Spliterator.ORDERED), false)
                    .limit(limit)
                    .iterator());
  }

  /** Turns nested values into JSON, and all others but numbers and booleans into text. */
  private Dataset<Row> plain(Dataset<Row> data) {
    StructField[] fields = data.schema().fields();
    // Numbered, since a result's own names may repeat or need quoting.
    String[] numbered = new String[fields.length];
    String[] selected = new String[fields.length];
    for (int i = 0; i < fields.length; i++) {
      String type = fields[i].dataType().typeName();
      numbered[i] = "c" + i;
      nested[i] = type.matches("array|map|struct");
      boolean plain = type.matches("byte|short|integer|long|float|double|boolean|decimal.*");
      selected[i] = nested[i] ? "to_json(c" + i + ")" : plain ? "c" + i : "string(c" + i + ")";
    }
    return data.toDF(numbered).selectExpr(selected);
  }

  @Override
  public boolean isReadyWithin(long nanos) {
    return next != null || left == 0 || stream == null || stream.isReadyWithin(nanos);
  }

  @Override
  public boolean hasNext() {
    if (next == null && left > 0) {
      next = stream != null ? stream.next() : few.hasNext() ? few.next() : null;
      left = next == null ? 0 : left - 1;
    }
    if (next == null) {
      close();
    }
    return next != null;
  }

  @Override
  public List<@Nullable Object> next() {
    Row row = hasNext() ? next : null;
    if (row == null) {
      throw new NoSuchElementException();
    }
    next = null;
    List<@Nullable Object> values = new ArrayList<>(nested.length);
    for (int i = 0; i < nested.length; i++) {
      values.add(nested[i] && !row.isNullAt(i) ? new RawJson(row.getString(i)) : row.get(i));
    }
    return values;
  }

  @Override
  public void close() {
    progress.stop();
    if (stream != null) {
      stream.close();
      stream = null;
    }
  }
}
