package io.github.chisum.table;

import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** Keeps other runs out of a local table by a lock that the system drops when a process dies. */
final class LocalLock implements Closeable {
  /** Closing a second channel on the file would drop this process's lock, so none is opened. */
  private static final Set<Path> HELD = ConcurrentHashMap.newKeySet();

  private final Path path;
  private final FileChannel channel;

  private LocalLock(Path path) throws IOException {
    this.path = path;
    try {
      channel = FileChannel.open(path, StandardOpenOption.CREATE, StandardOpenOption.WRITE);
    } catch (IOException e) {
      HELD.remove(path);
      throw new IOException("Cannot write " + path + "; choose a folder where you may.");
    }
  }

  static LocalLock take(Store store, String run) throws IOException {
    Path path = store.localPath(".").toRealPath().resolve(Layout.LOCK);
    if (!HELD.add(path)) {
      throw Lease.taken(store);
    }
    LocalLock lock = new LocalLock(path);
    try {
      if (lock.channel.tryLock() == null) {
        throw Lease.taken(store);
      }
      for (String dead : store.list(Layout.WORK)) {
        store.delete(Layout.WORK + "/" + dead);
      }
      store.write(Layout.WORK + "/" + run + Workspace.ALIVE, out -> {});
      return lock;
    } catch (IOException | RuntimeException e) {
      lock.close();
      throw e;
    }
  }

  @Override
  public void close() throws IOException {
    try (channel) {
      HELD.remove(path);
    }
  }
}
