package io.github.chisum.store;

import java.io.Closeable;
import java.io.IOException;
import java.util.zip.CRC32C;
import java.util.zip.CheckedOutputStream;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.jspecify.annotations.Nullable;

/**
 * A temporary file for a {@link Publisher} to publish. Closing it deletes it if it is still there.
 */
public final class TempFile implements Closeable {
  private final Store store;
  private final String name;
  private final CRC32C crc = new CRC32C();
  private long length;
  private boolean begun;
  private @Nullable FSDataOutputStream out;

  TempFile(Store store, String name) {
    this.store = store;
    this.name = name;
  }

  public FSDataOutputStream open() throws IOException {
    begun = true;
    out = new FSDataOutputStream(new CheckedOutputStream(store.create(name), crc), null);
    return out;
  }

  /** Completes the file, and returns the CRC of the bytes as they were handed to it. */
  public Crc crc() throws IOException {
    finish();
    return new Crc(length, crc.getValue());
  }

  /** Completes the file, and returns its name. */
  String finish() throws IOException {
    FSDataOutputStream open = out;
    out = null;
    if (open != null) {
      length = open.getPos();
      open.close();
    }
    return name;
  }

  @Override
  public void close() throws IOException {
    try {
      finish();
    } finally {
      if (begun) {
        store.delete(name);
      }
    }
  }
}
