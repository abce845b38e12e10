package io.github.chisum.store;

import java.io.IOException;
import java.io.OutputStream;
import java.net.URI;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.apache.hadoop.fs.FilterFileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.RawLocalFileSystem;
import org.apache.hadoop.fs.permission.FsPermission;
import org.apache.hadoop.util.Progressable;

/** The scheme small://, a store with no locks that fills up after so many bytes. */
public final class SmallDisk extends FilterFileSystem {
  public static final String SETTING = "spark.hadoop.fs.small.impl=" + SmallDisk.class.getName();
  public static final AtomicLong FREE = new AtomicLong(Long.MAX_VALUE);

  public SmallDisk() {
    super(
        new RawLocalFileSystem() {
          @Override
          public URI getUri() {
            return URI.create("small:///");
          }
        });
  }

  @Override
  public FSDataOutputStream create(
      Path path,
      FsPermission permission,
      boolean overwrite,
      int buffer,
      short copies,
      long block,
      Progressable progress)
      throws IOException {
    OutputStream file = super.create(path, permission, overwrite, buffer, copies, block, progress);
    return new FSDataOutputStream(
        new java.io.FilterOutputStream(file) {
          @Override
          public void write(int value) throws IOException {
            if (FREE.decrementAndGet() < 0) {
              throw new IOException("No space left on device");
            }
            out.write(value);
          }
        },
        null);
  }
}
