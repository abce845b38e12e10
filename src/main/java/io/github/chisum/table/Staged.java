package io.github.chisum.table;

import java.io.Closeable;
import java.io.IOException;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.jspecify.annotations.Nullable;

/** A file on its way to a {@link Publisher}. Closing it removes what is left of it. */
final class Staged implements Closeable {
  private final Store store;
  private final String name;
  private boolean begun;
  private @Nullable FSDataOutputStream out;

  Staged(Store store, String name) {
    this.store = store;
    this.name = name;
  }

  FSDataOutputStream open() throws IOException {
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
