package io.github.chisum.store;

import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.apache.hadoop.fs.StreamCapabilities;

/** The stream of a new file. It names the file in every failure, and syncs it on closing. */
final class SyncedOutput extends OutputStream {
  private final Store store;
  private final String file;
  private final OutputStream out;

  SyncedOutput(Store store, String file) throws IOException {
    this.store = store;
    this.file = file;
    // Hadoop's local stream reports a full disk as an Error, which would end the executor.
    out =
        store.isLocal()
            ? new FileOutputStream(store.localPath(file).toFile())
            : store.fs.create(store.path(file));
  }

  @Override
  public void write(int value) throws IOException {
    write(new byte[] {(byte) value}, 0, 1);
  }

  @Override
  public void write(byte[] bytes, int from, int length) throws IOException {
    store.change("write", file, () -> out.write(bytes, from, length));
  }

  @Override
  public void close() throws IOException {
    store.change(
        "write",
        file,
        () -> {
          try (out) {
            out.flush();
            if (out instanceof FileOutputStream local) {
              local.getFD().sync();
            } else if (out instanceof FSDataOutputStream remote
                && remote.hasCapability(StreamCapabilities.HSYNC)) {
              remote.hsync();
            }
          }
        });
  }
}
