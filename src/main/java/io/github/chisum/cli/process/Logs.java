package io.github.chisum.cli.process;

import org.apache.logging.log4j.Level;
import org.apache.logging.log4j.core.LoggerContext;
import org.apache.logging.log4j.core.config.Configurator;

/** Spark's log in the driver, which is silent unless asked for. */
public final class Logs {
  private static final String CONFIGURATION = "log4j2.configurationFile";

  private static volatile boolean verbose;
  private static boolean listening;

  private Logs() {}

  /** Turns the log on or off. It is one for the whole JVM, so the last call holds. */
  public static synchronized void show(boolean wanted) {
    verbose = wanted;
    // Finding no configuration, Spark would install a talkative one of its own.
    if (System.getProperty(CONFIGURATION) == null) {
      System.setProperty(CONFIGURATION, configuration());
    }
    if (verbose) {
      Configurator.setRootLevel(Level.INFO);
    } else {
      silence();
    }
    if (!verbose && !listening) {
      listening = true;
      // Under spark-submit, Spark installs its own configuration once more as it starts.
      LoggerContext.getContext(false).addPropertyChangeListener(change -> silence());
    }
  }

  /** Returns the location of the settings that make the log silent. */
  public static String configuration() {
    return String.valueOf(Logs.class.getResource("/io/github/chisum/cli/log4j2.properties"));
  }

  private static void silence() {
    if (!verbose) {
      Configurator.setAllLevels("", Level.OFF);
    }
  }
}
