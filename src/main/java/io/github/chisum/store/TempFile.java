package io.github.chisum.store;

import io.github.chisum.Internal;
import java.io.Closeable;
import java.io.IOException;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.jspecify.annotations.Nullable;

/**
 * A temporary file for a {@link Publisher} to publish. Closing it deletes it if it is still there.
 */
@Internal
public final class TempFile implements Closeable {
  private final Store store;
  private final String name;
  private boolean begun;
  private @Nullable FSDataOutputStream out;

  TempFile(Store store, String name) {
    this.store = store;
    this.name = name;
  }

  public FSDataOutputStream open() throws IOException {
    begun = true;
    out = store.create(name);
    return out;
  }

  /** Completes the file, and returns its name. */
  String finish() throws IOException {
    FSDataOutputStream open = out;
    out = null;
    if (open != null) {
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
