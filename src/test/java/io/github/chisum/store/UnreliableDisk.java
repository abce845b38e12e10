package io.github.chisum.store;

import java.io.IOException;
import java.net.URI;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.FilterFileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.RawLocalFileSystem;

/**
 * The scheme unreliable://, a store that refuses so many reads of rows, drops what is published, or
 * fails at one change.
 */
public final class UnreliableDisk extends RawLocalFileSystem {
  static final String SETTING = "spark.hadoop.fs.unreliable.impl=" + Wrapper.class.getName();
  static final AtomicInteger REFUSALS = new AtomicInteger();
  static final AtomicBoolean FORGETS = new AtomicBoolean();

  /**
   * How many renames and deletions of the format and the record of checks succeed before all of
   * them fail.
   */
  static final AtomicInteger CHANGES_LEFT = new AtomicInteger(Integer.MAX_VALUE);

  /** Keeps chisum from taking this store for the local disk. */
  public static final class Wrapper extends FilterFileSystem {
    public Wrapper() {
      super(new UnreliableDisk());
    }
  }

  @Override
  public URI getUri() {
    return URI.create("unreliable:///");
  }

  @Override
  public FSDataInputStream open(Path path, int buffer) throws IOException {
    if (path.getName().startsWith("n-") && REFUSALS.getAndDecrement() > 0) {
      throw new IOException("403 for the key open-sesame");
    }
    return super.open(path, buffer);
  }

  @Override
  public boolean mkdirs(Path path) throws IOException {
    if (path.toString().contains("broken")) {
      throw new java.io.IOError(new IOException("Input/output error"));
    }
    return super.mkdirs(path);
  }

  @Override
  public boolean rename(Path from, Path to) throws IOException {
    change(to);
    return (FORGETS.get() && to.getParent().getName().equals("fields")) || super.rename(from, to);
  }

  @Override
  public boolean delete(Path path, boolean recursive) throws IOException {
    change(path);
    return super.delete(path, recursive);
  }

  private static void change(Path path) throws IOException {
    if (path.getName().matches("_?(format|checked)(\\.new)?")
        && CHANGES_LEFT.getAndDecrement() <= 0) {
      throw new IOException("500 Internal Server Error");
    }
  }
}
