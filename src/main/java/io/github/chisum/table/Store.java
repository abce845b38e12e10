package io.github.chisum.table;

import io.github.chisum.arithmetic.BadInputException;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.StandardCopyOption;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.apache.hadoop.fs.FSError;
import org.apache.hadoop.fs.FileContext;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Options;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.RawLocalFileSystem;
import org.apache.hadoop.fs.StreamCapabilities;
import org.apache.hadoop.fs.UnsupportedFileSystemException;

/** A folder on any Hadoop file system, with the differences between stores smoothed over. */
final class Store {
  private static final Pattern SCHEME = Pattern.compile("[a-zA-Z][a-zA-Z0-9+.-]*:/");

  final FileSystem fs;
  final Path root;
  private final Configuration conf;

  Store(String folder, Configuration conf) throws IOException {
    this.conf = conf;
    try {
      // Without a scheme, a colon is part of the name.
      Path path =
          SCHEME.matcher(folder).lookingAt() ? new Path(folder) : new Path(null, null, folder);
      String scheme = path.toUri().getScheme();
      if ("file".equals(scheme == null ? FileSystem.getDefaultUri(conf).getScheme() : scheme)) {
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
              + "; is its connector on the class path? "
              + e.getMessage());
    }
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
    return isLocal() ? root.toUri().getPath() : root.toString();
  }

  boolean exists(String relative) throws IOException {
    return fs.exists(path(relative));
  }

  /** Returns the names in a folder, sorted, and none if it is absent. */
  List<String> list(String relative) throws IOException {
    try {
      return Arrays.stream(fs.listStatus(path(relative)))
          .map(FileStatus::getPath)
          .map(Path::getName)
          .sorted()
          .toList();
    } catch (FileNotFoundException e) {
      return List.of();
    }
  }

  /** Refuses a folder that is a file, or that holds anything but the given names. */
  void requireNothingBut(List<String> allowed, String cure) throws IOException {
    if (fs.exists(root) && !fs.getFileStatus(root).isDirectory()) {
      throw new BadInputException(name() + " is a file; " + cure + ".");
    }
    for (String entry : list(".")) {
      if (!allowed.contains(entry)) {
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

  /** Writes a file, through to the disk where the store can promise that. */
  void write(String relative, Content content) throws IOException {
    try (FSDataOutputStream out = fs.create(path(relative))) {
      content.writeTo(out);
      if (out.hasCapability(StreamCapabilities.HSYNC)) {
        out.hsync();
      }
    } catch (FSError e) {
      // Hadoop reports a full local disk as an Error, which would bring the executor down.
      throw new IOException("Cannot write " + relative + " in " + name(), e.getCause());
    }
  }

  byte[] read(String relative) throws IOException {
    try (InputStream in = fs.open(path(relative))) {
      return in.readAllBytes();
    }
  }

  String readText(String relative) throws IOException {
    return new String(read(relative), StandardCharsets.UTF_8);
  }

  /**
   * Gives a whole file its place, replacing any that is there. {@code FileSystem.rename} will not
   * do: on a local disk it may fall back to copying, and on HDFS it returns false if the target
   * exists. On S3A the move copies one object, which appears whole or not at all.
   */
  void move(String from, String to) throws IOException {
    makeFolder(to.substring(0, to.lastIndexOf('/') + 1) + ".");
    if (isLocal()) {
      Files.move(localPath(from), localPath(to), StandardCopyOption.ATOMIC_MOVE);
      try (FileChannel folder = FileChannel.open(localPath(to).getParent())) {
        folder.force(true);
      }
    } else if (!exists(to)) {
      rename(from, to);
    } else {
      try {
        FileContext.getFileContext(root.toUri(), conf)
            .rename(path(from), path(to), Options.Rename.OVERWRITE);
      } catch (UnsupportedFileSystemException e) {
        delete(to);
        rename(from, to);
      }
    }
  }

  private void rename(String from, String to) throws IOException {
    if (!fs.rename(path(from), path(to))) {
      throw new IOException("Cannot rename " + from + " to " + to + " in " + name() + ".");
    }
  }

  void delete(String relative) throws IOException {
    fs.delete(path(relative), true);
  }
}
