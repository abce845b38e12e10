package io.github.chisum.store;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import org.apache.hadoop.fs.ChecksumException;
import org.apache.hadoop.fs.FileSystem;

/** The checksum files that Hadoop's tools leave beside the local files that they copy. */
public final class HadoopChecksums {
  private HadoopChecksums() {}

  /** Returns where Hadoop's local file system keeps the checksum of a file. */
  public static String fileOf(String file) {
    return file.replaceFirst("[^/]*$", ".$0.crc");
  }

  /** Tells whether Hadoop's local checksum of a file is left from an earlier file of that name. */
  public static boolean isStale(Store store, String file) throws IOException {
    return store.isLocal()
        && store.exists(file)
        && store.exists(fileOf(file))
        && store.withRetries(
            "read",
            file,
            () -> {
              try (InputStream in = FileSystem.getLocal(store.conf).open(store.path(file))) {
                in.readAllBytes();
                return false;
              } catch (ChecksumException | EOFException e) {
                return true;
              }
            });
  }
}
