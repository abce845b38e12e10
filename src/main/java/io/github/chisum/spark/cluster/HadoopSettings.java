package io.github.chisum.spark.cluster;

import io.github.chisum.store.Store;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.security.UserGroupInformation;
import org.apache.spark.SparkConf;

/** Hadoop's configuration, built as Spark builds its own. */
public final class HadoopSettings {
  private static final String PREFIX = "spark.hadoop.";
  private static final Map<String, String> FROM_ENVIRONMENT =
      Map.of(
          "AWS_ACCESS_KEY_ID", "fs.s3a.access.key",
          "AWS_SECRET_ACCESS_KEY", "fs.s3a.secret.key",
          "AWS_SESSION_TOKEN", "fs.s3a.session.token",
          "AWS_ENDPOINT_URL", "fs.s3a.endpoint");
  private static final Pattern SECRET =
      Pattern.compile("(?i).*(secret|password|token|access[._]key|account[._]key).*");

  private HadoopSettings() {}

  public static Configuration of(SparkConf spark, Map<String, String> environment) {
    Configuration conf = new Configuration();
    // In cluster mode on YARN, this is how the settings of the submitting machine arrive.
    conf.addResource("__spark_hadoop_conf__.xml");
    boolean keys =
        environment.containsKey("AWS_ACCESS_KEY_ID")
            && environment.containsKey("AWS_SECRET_ACCESS_KEY");
    FROM_ENVIRONMENT.forEach(
        (variable, key) -> {
          if (environment.containsKey(variable) && (keys || key.endsWith("endpoint"))) {
            conf.set(key, environment.get(variable));
          }
        });
    for (scala.Tuple2<String, String> setting : spark.getAllWithPrefix(PREFIX)) {
      conf.set(setting._1(), setting._2());
    }
    // The launcher shows Hadoop the site's files, but only the user may move bare paths elsewhere.
    conf.setBoolean(
        Store.LOCAL_PATHS,
        Boolean.getBoolean(Store.LOCAL_PATHS)
            && !spark.contains(PREFIX + "fs.defaultFS")
            && !spark.contains(PREFIX + "fs.default.name"));
    return conf;
  }

  /** Returns the values that no message may show. */
  public static List<String> secrets(Configuration conf) {
    List<String> secrets = new ArrayList<>();
    for (Map.Entry<String, String> setting : conf) {
      if (setting.getKey().startsWith("fs.")
          && SECRET.matcher(setting.getKey()).matches()
          && setting.getValue().length() >= 8) {
        secrets.add(setting.getValue());
      }
    }
    return secrets;
  }

  /** Hadoop cannot log in a user id that has no entry in passwd, and Java calls that user "?". */
  public static void nameTheUser() {
    if ("?".equals(System.getProperty("user.name"))) {
      String name = Objects.requireNonNullElse(System.getenv("HADOOP_USER_NAME"), "chisum");
      System.setProperty("user.name", name);
      UserGroupInformation.setLoginUser(UserGroupInformation.createRemoteUser(name));
    }
  }
}
