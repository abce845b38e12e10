package io.github.chisum.cli;

import java.io.IOException;
import java.net.URI;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.FilterFileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.RawLocalFileSystem;

/** The scheme moody://, a store that refuses so many reads of rows, or drops what is published. */
public final class MoodyDisk extends RawLocalFileSystem {
  static final String SETTING = "spark.hadoop.fs.moody.impl=" + Wrapper.class.getName();
  static final AtomicInteger REFUSALS = new AtomicInteger();
  static final AtomicBoolean FORGETS = new AtomicBoolean();

  /** Keeps chisum from taking this store for the local disk. */
  public static final class Wrapper extends FilterFileSystem {
    public Wrapper() {
      super(new MoodyDisk());
    }
  }

  @Override
  public URI getUri() {
    return URI.create("moody:///");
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
    return (FORGETS.get() && to.getParent().getName().equals("fields")) || super.rename(from, to);
  }
}
