package io.github.chisum.store.parquet;

import io.github.chisum.store.Store;
import java.io.IOException;
import java.io.InputStream;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.parquet.io.DelegatingSeekableInputStream;
import org.apache.parquet.io.InputFile;
import org.apache.parquet.io.SeekableInputStream;
import org.jspecify.annotations.Nullable;

/**
 * A stored file as Parquet's input. A read that fails within the file's length is a failure of the
 * store. A read beyond it means that the offsets in the file are damaged.
 */
final class StoredBytes extends InputStream {
  private final Store store;
  private final String file;
  private final long length;
  private @Nullable FSDataInputStream in;
  private long position;

  private StoredBytes(Store store, String file, long length) {
    this.store = store;
    this.file = file;
    this.length = length;
  }

  static InputFile of(Store store, String file) throws IOException {
    long length = store.length(file);
    return new InputFile() {
      @Override
      public long getLength() {
        return length;
      }

      @Override
      public SeekableInputStream newStream() {
        StoredBytes bytes = new StoredBytes(store, file, length);
        return new DelegatingSeekableInputStream(bytes) {
          @Override
          public long getPos() {
            return bytes.position;
          }

          @Override
          public void seek(long to) {
            bytes.position = to;
          }
        };
      }
    };
  }

  @Override
  public int read() throws IOException {
    byte[] one = new byte[1];
    return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
  }

  @Override
  public int read(byte[] bytes, int from, int most) throws IOException {
    if (position < 0 || position >= length) {
      return most == 0 ? 0 : -1;
    }
    int size = (int) Math.min(most, length - position);
    position += store.withRetries("read", file, () -> fetch(bytes, from, size));
    return size;
  }

  private int fetch(byte[] bytes, int from, int size) throws IOException {
    try {
      if (in == null) {
        in = store.open(file);
      }
      in.seek(position);
      in.readFully(bytes, from, size);
      return size;
    } catch (IOException | RuntimeException e) {
      close();
      throw new IOException(e);
    }
  }

  @Override
  public void close() {
    org.apache.hadoop.io.IOUtils.closeStream(in);
    in = null;
  }
}
