package io.github.chisum;

import java.io.IOException;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.hdfs.MiniDFSCluster;
import org.apache.hadoop.metrics2.lib.DefaultMetricsSystem;
import org.apache.hadoop.yarn.conf.YarnConfiguration;
import org.apache.hadoop.yarn.server.nodemanager.NodeManager;
import org.apache.hadoop.yarn.server.resourcemanager.ResourceManager;

/** HDFS, and YARN's own ResourceManager and NodeManager, in one JVM on loopback. */
public final class MiniHadoop {
  private MiniHadoop() {}

  /** Takes a folder that is on the class path, and writes the site's files there, "ready" last. */
  public static void main(String[] args) throws Exception {
    Path site = Path.of(args[0]);
    for (String page : List.of("cluster", "node", "static", "yarn")) {
      Files.createDirectories(site.resolve("webapps/" + page));
    }
    DefaultMetricsSystem.setMiniClusterMode(true);
    MiniDFSCluster hdfs =
        new MiniDFSCluster.Builder(new Configuration(), site.resolve("hdfs").toFile()).build();
    hdfs.waitActive();
    Map<String, String> settings = settings(site);
    settings.put("fs.defaultFS", hdfs.getURI().toString());
    YarnConfiguration conf = new YarnConfiguration();
    Configuration own = new Configuration(false);
    settings.forEach(conf::set);
    settings.forEach(own::set);
    for (String file : List.of("core-site.xml", "yarn-site.xml", "capacity-scheduler.xml")) {
      try (OutputStream out = Files.newOutputStream(site.resolve(file))) {
        own.writeXml(out);
      }
    }
    ResourceManager manager =
        new ResourceManager() {
          @Override
          protected void startWepApp() {}
        };
    manager.init(conf);
    manager.start();
    NodeManager node = new NodeManager();
    node.init(new YarnConfiguration(conf));
    node.start();
    Files.createFile(site.resolve("ready"));
    // Tells whoever started this how each application stands.
    while (true) {
      StringBuilder states = new StringBuilder();
      manager
          .getRMContext()
          .getRMApps()
          .forEach(
              (id, app) ->
                  states.append(
                      id
                          + " "
                          + app.getFinalApplicationStatus()
                          + " "
                          + app.getAppAttempts().size()
                          + "\n"));
      Files.move(
          Files.writeString(site.resolve("states.new"), states),
          site.resolve("states"),
          StandardCopyOption.ATOMIC_MOVE);
      Thread.sleep(200);
    }
  }

  private static Map<String, String> settings(Path site) throws IOException {
    Map<String, String> settings = new TreeMap<>();
    for (String service :
        List.of(
            "resourcemanager",
            "resourcemanager.scheduler",
            "resourcemanager.resource-tracker",
            "resourcemanager.admin",
            "resourcemanager.webapp",
            "nodemanager",
            "nodemanager.localizer",
            "nodemanager.webapp")) {
      try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
        settings.put("yarn." + service + ".address", "127.0.0.1:" + free.getLocalPort());
      }
    }
"""
resourcemanager.hostname 127.0.0.1
resourcemanager.bind-host 127.0.0.1
nodemanager.hostname 127.0.0.1
nodemanager.bind-host 127.0.0.1
nodemanager.vmem-check-enabled false
nodemanager.disk-health-checker.enable false
nodemanager.resource.memory-mb 8192
nodemanager.resource.cpu-vcores 8
nodemanager.env-whitelist JAVA_HOME,PATH,LC_ALL,SPARK_LOCAL_IP,SPARK_LOCAL_HOSTNAME,AWS_EC2_METADATA_DISABLED
nodemanager.local-dirs SITE/local
nodemanager.log-dirs SITE/logs
scheduler.capacity.root.queues default
scheduler.capacity.root.default.capacity 100
scheduler.capacity.maximum-am-resource-percent 1
"""
        .lines()
        .map(line -> line.split(" "))
        .forEach(pair -> settings.put("yarn." + pair[0], pair[1].replace("SITE", site.toString())));
    return settings;
  }
}
