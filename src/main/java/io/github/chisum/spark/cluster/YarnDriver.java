package io.github.chisum.spark.cluster;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntSupplier;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;

/**
 * Runs a command as the driver inside YARN. There an application succeeds only if it has made a
 * SparkContext, and soon; exiting counts as failing; and any failure starts another attempt.
 */
public final class YarnDriver {
  /** How the application's diagnostics give our exit code and our last words. */
  public static final Pattern DIAGNOSIS =
      Pattern.compile("chisum ended with exit code ([123])\\. (.*)");

  private YarnDriver() {}

  /** Returns if the command gives 0, and throws if not. */
  public static void run(
      Map<String, String> settings, IntSupplier command, Supplier<String> lastNote) {
    String diagnosis;
    try (Cluster cluster = new Cluster(settings)) {
      cluster.start();
      // The folder is shared by the attempts, and removed after the last.
      Path verdict =
          new Path(
              Objects.requireNonNull(System.getenv("SPARK_YARN_STAGING_DIR")), "chisum-verdict");
      FileSystem fs = verdict.getFileSystem(cluster.hadoop());
      if (fs.exists(verdict)) {
        try (InputStream in = fs.open(verdict)) {
          throw new IllegalStateException(new String(in.readAllBytes(), StandardCharsets.UTF_8));
        }
      }
      int code = command.getAsInt();
      if (code == 0) {
        return;
      }
      diagnosis =
          "chisum ended with exit code "
              + code
              + ". "
              + (lastNote.get().startsWith("chisum: ")
                  ? lastNote.get()
                  : "chisum: See the driver's standard output, with yarn logs.");
      // Only a failure of the machine is worth another attempt.
      if (code != 3) {
        try (OutputStream out = fs.create(verdict)) {
          out.write(diagnosis.getBytes(StandardCharsets.UTF_8));
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    throw new IllegalStateException(diagnosis);
  }
}
