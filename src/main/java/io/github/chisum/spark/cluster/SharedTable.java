package io.github.chisum.spark.cluster;

import io.github.chisum.arithmetic.BadInputException;
import io.github.chisum.table.Contents;
import io.github.chisum.table.Table;
import io.github.chisum.table.Workspace;
import java.io.IOException;
import java.io.Serializable;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.util.SerializableConfiguration;

/** What a task needs to reach the driver's table. */
public record SharedTable(
    String location, Contents contents, Broadcast<SerializableConfiguration> hadoop)
    implements Serializable {

  public static SharedTable of(Table table, Cluster cluster) {
    return new SharedTable(
        table.location(),
        table.contents(),
        cluster.context().broadcast(new SerializableConfiguration(cluster.hadoop())));
  }

  /** Returns the way to another table, with the same settings of Hadoop. */
  public SharedTable forTable(Table other) {
    return new SharedTable(other.location(), other.contents(), hadoop);
  }

  public Table open() throws IOException {
    return open(location, hadoop.value().value());
  }

  /** Opens the table on an executor, which may not see what the driver does. */
  public static Table open(String location, Configuration conf) throws IOException {
    try {
      return Table.open(location, conf);
    } catch (BadInputException notHere) {
      throw Table.notSharedWithExecutors(location);
    }
  }

  public Workspace workspace(String run) throws IOException {
    return new Workspace(location, hadoop.value().value(), contents, run);
  }
}
