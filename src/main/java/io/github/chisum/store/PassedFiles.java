package io.github.chisum.store;

import java.io.IOException;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.attribute.FileTime;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicReference;
import org.apache.hadoop.fs.FileStatus;

/** Remembers which files have passed a test, for as long as they stay unchanged. */
public final class PassedFiles {
  /**
   * Some disks keep times in whole seconds or pairs of them, so a file this young may change
   * unseen.
   */
  private static final long SETTLING_MILLIS = 2500;

  private final Map<String, AtomicReference<String>> versions = new ConcurrentHashMap<>();

  /** A test of a file, which throws if that fails. */
  public interface Check {
    void run() throws IOException;
  }

  /** Tests a file, unless it has passed as it is now. A second thread waits for the first. */
  public void require(Store store, String file, Check check) throws IOException {
    AtomicReference<String> passed =
        versions.computeIfAbsent(store.location(file), absent -> new AtomicReference<>(""));
    synchronized (passed) {
      Optional<String> version = store.withRetries("read", file, () -> version(store, file));
      if (!version.equals(Optional.ofNullable(passed.get()))) {
        check.run();
        passed.set(version.orElse(""));
      }
    }
  }

  /** A program can set a file's time of modification back, but not its time of change. */
  private static Optional<String> version(Store store, String file) throws IOException {
    long changed;
    String version;
    if (store.isLocal()
        && FileSystems.getDefault().supportedFileAttributeViews().contains("unix")) {
      Map<String, Object> about =
          Files.readAttributes(store.localPath(file), "unix:ctime,size,ino");
      changed = ((FileTime) Objects.requireNonNull(about.get("ctime"))).toMillis();
      version = new TreeMap<>(about).toString();
    } else {
      FileStatus status = store.fs.getFileStatus(store.path(file));
      changed = status.getModificationTime();
      version = changed + " " + status.getLen();
    }
    return Optional.of(version)
        .filter(unused -> changed < System.currentTimeMillis() - SETTLING_MILLIS);
  }
}
