package io.github.chisum.store;

import java.io.Closeable;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** Keeps other runs out of a local table by a lock that the system drops when a process dies. */
final class LocalLock implements Closeable {
  /** Closing a second channel on the file would drop this process's lock, so none is opened. */
  private static final Set<Path> HELD = ConcurrentHashMap.newKeySet();

  private final Path path;
  private final FileChannel channel;

  private LocalLock(Path path, FileChannel channel) {
    this.path = path;
    this.channel = channel;
  }

  /** Returns null on a mount that has no locks. */
  static @Nullable LocalLock takeIfSupported(Store store, String file) throws IOException {
    Path path =
        store.withRetries("look up", ".", () -> store.localPath(".").toRealPath()).resolve(file);
    if (!HELD.add(path)) {
      throw RunLock.taken(store);
    }
    LocalLock lock;
    try {
      lock =
          new LocalLock(
              path, FileChannel.open(path, StandardOpenOption.CREATE, StandardOpenOption.WRITE));
    } catch (IOException e) {
      HELD.remove(path);
      throw store.failure("write", file, e);
    }
    try {
      if (lock.channel.tryLock() != null) {
        return lock;
      }
    } catch (IOException unsupported) {
      lock.close();
      return null;
    }
    lock.close();
    throw RunLock.taken(store);
  }

  /**
   * Returns a name for this machine. Linux has one that no other shares, even if their host names
   * are equal.
   */
  static String machine() throws IOException {
    Path boot = Path.of("/proc/sys/kernel/random/boot_id");
    return Files.isReadable(boot)
        ? Files.readString(boot)
        : ManagementFactory.getRuntimeMXBean().getName().replaceFirst("^\\d+@(localhost$)?", "");
  }

  @Override
  public void close() throws IOException {
    try (channel) {
      HELD.remove(path);
    }
  }
}
