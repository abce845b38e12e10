package io.github.chisum.store;

import java.io.IOException;
import java.io.InputStream;
import java.util.zip.CRC32C;

/** The length and the CRC32C of all the bytes of a file. */
public record Crc(long length, long value) {
  /** Reads a file through. */
  public static Crc of(Store store, String file) throws IOException {
    return store.withRetries(
        "read",
        file,
        () -> {
          CRC32C crc = new CRC32C();
          byte[] bytes = new byte[1 << 16];
          long length = 0;
          try (InputStream in = store.open(file)) {
            for (int count = in.read(bytes); count >= 0; count = in.read(bytes)) {
              crc.update(bytes, 0, count);
              length += count;
            }
          }
          return new Crc(length, crc.getValue());
        });
  }
}
