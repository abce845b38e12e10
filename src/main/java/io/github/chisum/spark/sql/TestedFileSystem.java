package io.github.chisum.spark.sql;

import io.github.chisum.arithmetic.BadInputException;
import io.github.chisum.spark.cluster.SharedTable;
import io.github.chisum.store.Store;
import io.github.chisum.table.FileCheck;
import io.github.chisum.table.Table;
import java.io.IOException;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.permission.FsPermission;
import org.apache.hadoop.util.Progressable;

/**
 * The files of tables, for Spark's own reader of Parquet. Each is tested as it is opened, so the
 * executors do the testing, and only of the files that they come to read.
 *
 * <p>A path has the table's location in Base64, the length for which Spark has planned its tasks,
 * and the file.
 */
public final class TestedFileSystem extends FileSystem {
  static final String SCHEME = "chisum";

  /** Hadoop's default for local files. */
  private static final long BLOCK_SIZE = 32 << 20;

  static FileStatus statusOf(Table table, String file, long length) {
    String place =
        Base64.getUrlEncoder()
            .withoutPadding()
            .encodeToString(table.location().getBytes(StandardCharsets.UTF_8));
    return status(new Path(SCHEME, null, "/" + place + "/" + length + "/" + file));
  }

  private static String[] partsOf(Path path) {
    return path.toUri().getPath().substring(1).split("/", 3);
  }

  private static FileStatus status(Path path) {
    return new FileStatus(Long.parseLong(partsOf(path)[1]), false, 1, BLOCK_SIZE, 0, path);
  }

  @Override
  public FSDataInputStream open(Path path, int bufferSize) throws IOException {
    String[] parts = partsOf(path);
    String file = parts[2];
    Table table =
        SharedTable.open(
            new String(Base64.getUrlDecoder().decode(parts[0]), StandardCharsets.UTF_8), getConf());
    Store store = table.store();
    new FileCheck(table).require(file);
    if (store.length(file) != status(path).getLen()) {
      throw new IOException(table.name() + "/" + file + " was replaced while the query ran");
    }
    return store.withRetries("read", file, () -> store.open(file));
  }

  @Override
  public URI getUri() {
    return URI.create(SCHEME + ":///");
  }

  @Override
  public FileStatus getFileStatus(Path path) {
    return status(path);
  }

  @Override
  public FileStatus[] listStatus(Path path) {
    return new FileStatus[] {status(path)};
  }

  @Override
  public Path getWorkingDirectory() {
    return new Path(getUri());
  }

  @Override
  public void setWorkingDirectory(Path folder) {
    throw onlyReads();
  }

  @Override
  public FSDataOutputStream create(
      Path path,
      FsPermission permission,
      boolean overwrite,
      int bufferSize,
      short replication,
      long blockSize,
      Progressable progress) {
    throw onlyReads();
  }

  @Override
  public FSDataOutputStream append(Path path, int bufferSize, Progressable progress) {
    throw onlyReads();
  }

  @Override
  public boolean rename(Path from, Path to) {
    throw onlyReads();
  }

  @Override
  public boolean delete(Path path, boolean recursive) {
    throw onlyReads();
  }

  @Override
  public boolean mkdirs(Path path, FsPermission permission) {
    throw onlyReads();
  }

  private static BadInputException onlyReads() {
    return new BadInputException("A query only reads a table; tabulate adds to it.");
  }
}
