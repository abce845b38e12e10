package io.github.chisum.cli.process;

import io.github.chisum.Internal;
import org.apache.logging.log4j.Level;
import org.apache.logging.log4j.core.LoggerContext;
import org.apache.logging.log4j.core.config.Configurator;

/** Spark's log in the driver, which is silent unless asked for. */
@Internal
public final class Logs {
  private static final String CONFIGURATION = "log4j2.configurationFile";

  private Logs() {}

  public static void show(boolean verbose) {
    // Finding no configuration, Spark would install a talkative one of its own.
    if (System.getProperty(CONFIGURATION) == null) {
      System.setProperty(CONFIGURATION, configuration());
    }
    if (verbose) {
      Configurator.setRootLevel(Level.INFO);
    } else {
      silence();
      // Under spark-submit, Spark installs its own configuration once more as it starts.
      LoggerContext.getContext(false).addPropertyChangeListener(change -> silence());
    }
  }

  /** Returns the location of the settings that make the log silent. */
  public static String configuration() {
    return String.valueOf(Logs.class.getResource("/io/github/chisum/cli/log4j2.properties"));
  }

  private static void silence() {
    Configurator.setAllLevels("", Level.OFF);
  }
}
