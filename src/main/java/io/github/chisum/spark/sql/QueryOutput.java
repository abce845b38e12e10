package io.github.chisum.spark.sql;

import io.github.chisum.Progress;
import io.github.chisum.arithmetic.BadInputException;
import io.github.chisum.spark.cluster.Cluster;
import io.github.chisum.table.ResultFolder;
import java.io.IOException;
import org.apache.spark.api.java.function.MapPartitionsFunction;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.scheduler.SparkListener;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SaveMode;
import org.apache.spark.util.SerializableConfiguration;

/** Writes the result of a query as Parquet, from the executors. */
public final class QueryOutput {
  private QueryOutput() {}

  /** Fills a folder. Spark adds the file _SUCCESS to it when all the rows are there. */
  public static void write(
      Cluster cluster, Dataset<Row> data, ResultFolder folder, Progress progress)
      throws IOException {
    if (data.columns().length == 0) {
      throw new BadInputException("--out needs a query as the last statement.");
    }
    SparkListener stages = new StageProgress(progress);
    cluster.context().sc().addSparkListener(stages);
    progress.start("Querying");
    try {
      folder.fill(
          location ->
              (cluster.localCores() > 0 ? data : onlyIfShared(cluster, data, location))
                  .write()
                  .options(StrictParquet.OPTIONS)
                  .mode(SaveMode.Append)
                  .parquet(location));
    } finally {
      cluster.context().sc().removeSparkListener(stages);
      progress.stop();
    }
  }

  /**
   * An executor that does not share the folder would write to its own disk, and Spark would report
   * success without those rows. So each task first looks for the driver's mark in the folder.
   */
  private static Dataset<Row> onlyIfShared(Cluster cluster, Dataset<Row> data, String location) {
    Broadcast<SerializableConfiguration> hadoop =
        cluster.context().broadcast(new SerializableConfiguration(cluster.hadoop()));
    return data.mapPartitions(
        (MapPartitionsFunction<Row, Row>)
            rows -> {
              ResultFolder.requireBeingFilled(location, hadoop.value().value());
              return rows;
            },
        Encoders.row(data.schema()));
  }
}
