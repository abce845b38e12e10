package io.github.chisum.cli.process;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.OutputStream;
import java.lang.reflect.Constructor;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;

/**
 * The processes that have started this one. A launcher needs to tell our exit codes from those of
 * Java and of spark-submit, and no Java may outlive its launcher or its Python.
 */
public final class ParentProcess {
  /** The environment variable by which a launcher makes itself known. */
  public static final String VARIABLE = "CHISUM_LAUNCHER";

  /** The environment variable in which a Python gives its process id. */
  private static final String OWNER = "CHISUM_OWNER";

  /** The system property with the number of the descriptor for results. */
  public static final String OUTPUT = "chisum.output";

  /** What is added to an exit code above 0 for a launcher. */
  public static final int OFFSET = 100;

  private ParentProcess() {}

  /**
   * Returns the stream for results. A launcher may have given it a descriptor to which nothing else
   * writes. System.out would hide a full disk or a closed pipe.
   */
  public static OutputStream results() {
    Integer number = Integer.getInteger(OUTPUT);
    if (number == null) {
      return new FileOutputStream(FileDescriptor.out);
    }
    try {
      // Opening /dev/fd/N would fail on a socket, and would lose the place in a file.
      Constructor<FileDescriptor> of = FileDescriptor.class.getDeclaredConstructor(int.class);
      of.setAccessible(true);
      return new FileOutputStream(of.newInstance(number));
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("This Java has no way to a numbered descriptor.", e);
    }
  }

  public static void exit(int code) {
    boolean ours = code >= Failures.CHECK && code <= Failures.MACHINE;
    System.exit(ours && System.getenv(VARIABLE) != null ? OFFSET + code : code);
  }

  /**
   * Nobody can pass on SIGKILL, so this process ends by itself as soon as its parent has changed or
   * its Python has ended.
   */
  public static void haltWhenKilled() {
    if ("cluster".equals(System.getProperty("spark.submit.deployMode"))) {
      // Before Spark 4.3 a driver gets the submitter's environment, whose processes are elsewhere.
      return;
    }
    boolean launched = System.getenv(VARIABLE) != null;
    String owner = System.getenv(OWNER);
    if (launched || owner != null) {
      Optional<Long> first = launched ? parent() : Optional.empty();
      Thread watcher =
          new Thread(
              () -> {
                while ((!launched || parent().equals(first))
                    && (owner == null || isRunning(owner))) {
                  LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(200));
                }
                Runtime.getRuntime().halt(128 + 9);
              },
              "chisum-parent");
      watcher.setDaemon(true);
      watcher.start();
    }
  }

  private static Optional<Long> parent() {
    return ProcessHandle.current().parent().map(ProcessHandle::pid);
  }

  /**
   * A process that has ended stays listed until its own parent asks for it, but it has no command
   * any more.
   */
  private static boolean isRunning(String pid) {
    return ProcessHandle.of(Long.parseLong(pid))
        .map(ProcessHandle::info)
        .filter(info -> info.command().isPresent() || info.commandLine().isPresent())
        .isPresent();
  }
}
