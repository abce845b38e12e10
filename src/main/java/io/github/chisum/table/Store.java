package io.github.chisum.table;

import io.github.chisum.arithmetic.BadInputException;
import java.io.BufferedOutputStream;
import java.io.FileNotFoundException;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.regex.Pattern;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.apache.hadoop.fs.FSError;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.RawLocalFileSystem;
import org.apache.hadoop.fs.StreamCapabilities;
import org.apache.hadoop.fs.UnsupportedFileSystemException;

/** A folder on any Hadoop file system, with the differences between stores smoothed over. */
final class Store {
  private static final Pattern SCHEME = Pattern.compile("[a-zA-Z][a-zA-Z0-9+.-]*:/");

  private static final Pattern WITH_KEY = Pattern.compile("(?is)s3\\w?://[^/]*:.*@.*");
  private static final int READ_ATTEMPTS = 3;

  final FileSystem fs;
  final Path root;
  final Configuration conf;

  /** Whether a path with no scheme is on the local disk. */
  private final boolean bareIsLocal;

  Store(String folder, Configuration conf) throws IOException {
    this.conf = conf;
    if (WITH_KEY.matcher(folder).matches()) {
      throw new BadInputException(
          "A path may not hold a key; set AWS_ACCESS_KEY_ID and AWS_SECRET_ACCESS_KEY instead.");
    }
    try {
      bareIsLocal = Table.bareIsLocal(conf);
      // Without a scheme, a colon is part of the name.
      Path path = hasScheme(folder) ? new Path(folder) : new Path(null, null, folder);
      String scheme = path.toUri().getScheme();
      if (scheme == null ? bareIsLocal : scheme.equals("file")) {
        // The usual local file system would put a checksum file beside each file.
        fs = new RawLocalFileSystem();
        fs.initialize(URI.create("file:///"), conf);
      } else {
        fs = path.getFileSystem(conf);
      }
      root = fs.makeQualified(path);
    } catch (IllegalArgumentException | UnsupportedFileSystemException e) {
      throw new BadInputException("'" + folder + "' is no usable path: " + e.getMessage() + ".");
    } catch (RuntimeException e) {
      throw new IOException(
          "Hadoop cannot open "
              + folder
              + "; give its connector with --jars or --packages. "
              + e.getMessage());
    }
  }

  static boolean hasScheme(String folder) {
    return SCHEME.matcher(folder).lookingAt();
  }

  boolean isLocal() {
    return fs instanceof RawLocalFileSystem;
  }

  Path path(String relative) {
    return new Path(root, new Path(null, null, relative));
  }

  java.nio.file.Path localPath(String relative) {
    return java.nio.file.Path.of(path(relative).toUri().getPath());
  }

  /** Returns the folder as a user would write it. */
  String name() {
    return isLocal() && bareIsLocal ? root.toUri().getPath() : root.toString();
  }

  /** A question to the store, which may be asked twice. */
  interface Read<T> {
    T call() throws IOException;
  }

  /** Asks a few times, beyond what the store's own client does, and then blames the store. */
  <T> T patiently(String relative, Read<T> read) throws StoreException {
    for (int attempt = 1; ; attempt++) {
      try {
        return read.call();
      } catch (IOException | UncheckedIOException | FSError e) {
        if (attempt == READ_ATTEMPTS
            || e instanceof FileNotFoundException
            || Thread.currentThread().isInterrupted()) {
          throw new StoreException("Cannot read " + name() + "/" + relative, e);
        }
        LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(500L * attempt));
      }
    }
  }

  boolean exists(String relative) throws IOException {
    return patiently(relative, () -> fs.exists(path(relative)));
  }

  /** Returns the names in a folder, sorted, and none if it is absent. */
  List<String> list(String relative) throws IOException {
    return patiently(
        relative,
        () -> {
          try {
            return Arrays.stream(fs.listStatus(path(relative)))
                .map(file -> file.getPath().getName())
                .sorted()
                .toList();
          } catch (FileNotFoundException e) {
            return List.of();
          }
        });
  }

  /** Refuses a folder that is a file, or that holds anything but the given names. */
  void requireNothingBut(List<String> allowed, String cure) throws IOException {
    if (fs.exists(root) && !fs.getFileStatus(root).isDirectory()) {
      throw new BadInputException(name() + " is a file; " + cure + ".");
    }
    for (String entry : list(".")) {
      if (!allowed.contains(entry) && !Layout.isLitter(entry)) {
        throw new BadInputException(
            name() + " already holds something else (" + entry + "); " + cure + ".");
      }
    }
  }

  void makeFolder(String relative) throws IOException {
    try {
      if (isLocal()) {
        Files.createDirectories(localPath(relative));
      } else if (!fs.mkdirs(path(relative))) {
        throw new IOException("the folder could not be made");
      }
    } catch (IOException e) {
      throw new IOException(
          "Cannot write in " + name() + "; choose a folder where you may (" + e + ").");
    }
  }

  /** The content of a file. */
  interface Content {
    void writeTo(FSDataOutputStream out) throws IOException;
  }

  static Content text(String text) {
    return out -> out.write(text.getBytes(StandardCharsets.UTF_8));
  }

  /** Starts a file. Closing it sends it through to the disk, where the store can promise that. */
  FSDataOutputStream create(String relative) throws IOException {
    if (!isLocal()) {
      return new FSDataOutputStream(fs.create(path(relative)), null) {
        @Override
        public void close() throws IOException {
          try (OutputStream file = getWrappedStream()) {
            file.flush();
            if (hasCapability(StreamCapabilities.HSYNC)) {
              hsync();
            }
          }
        }
      };
    }
    // Hadoop's own stream reports a full disk as an Error, which would bring the executor down.
    makeFolderOf(relative);
    FileOutputStream file = new FileOutputStream(localPath(relative).toFile());
    return new FSDataOutputStream(new BufferedOutputStream(file, 1 << 16), null) {
      @Override
      public void close() throws IOException {
        try (file) {
          flush();
          file.getFD().sync();
        }
      }
    };
  }

  void makeFolderOf(String file) throws IOException {
    makeFolder(file.substring(0, file.lastIndexOf('/') + 1) + ".");
  }

  /** Writes a file in place, where a reader may see a part of it. */
  void write(String relative, Content content) throws IOException {
    try (FSDataOutputStream out = create(relative)) {
      content.writeTo(out);
    }
  }

  byte[] read(String relative) throws IOException {
    return patiently(
        relative,
        () -> {
          try (InputStream in = fs.open(path(relative))) {
            return in.readAllBytes();
          }
        });
  }

  String readText(String relative) throws IOException {
    return new String(read(relative), StandardCharsets.UTF_8);
  }

  void delete(String relative) throws IOException {
    fs.delete(path(relative), true);
  }
}
