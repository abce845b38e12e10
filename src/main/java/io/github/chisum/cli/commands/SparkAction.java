package io.github.chisum.cli.commands;

import io.github.chisum.cli.process.Logs;
import io.github.chisum.spark.cluster.Cluster;
import io.github.chisum.terminal.StopNotice;
import io.github.chisum.terminal.Terminal;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** A command that uses Spark, or Hadoop's file systems. */
abstract class SparkAction extends Action {
  @Option(
      names = "--master",
      paramLabel = "URL",
      description = "Spark's master. Default: local mode, on all cores.")
  @Nullable String master;

  @Option(
      names = "--conf",
      paramLabel = "KEY=VALUE",
      description = "A Spark setting; may be repeated.")
  Map<String, String> settings = new LinkedHashMap<>();

  abstract int run(Terminal terminal, Cluster cluster) throws IOException;

  @Override
  protected final int run(Terminal terminal) throws IOException {
    Logs.show(isVerbose());
    if (master != null) {
      settings.put("spark.master", master);
    }
    StopNotice notice = new StopNotice(terminal);
    try (notice;
        Cluster cluster = new Cluster(settings, terminal::note)) {
      terminal.hide(cluster::secrets);
      return run(terminal, cluster);
    }
  }
}
