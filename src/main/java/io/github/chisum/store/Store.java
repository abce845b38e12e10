package io.github.chisum.store;

import io.github.chisum.arithmetic.BadInputException;
import java.io.BufferedOutputStream;
import java.io.File;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.apache.hadoop.fs.FSError;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.RawLocalFileSystem;
import org.apache.hadoop.fs.UnsupportedFileSystemException;

/** A folder on any Hadoop file system. Every failure names the file and the operation. */
public final class Store {
  /** A Hadoop setting: if true, a path with no scheme is local whatever the default store is. */
  public static final String LOCAL_PATHS = "chisum.paths.local";

  private static final Pattern SCHEME = Pattern.compile("[a-zA-Z][a-zA-Z0-9+.-]*:/");

  private static final Pattern WITH_KEY = Pattern.compile("(?is)s3\\w?://[^/]*:.*@.*");
  private static final int READ_ATTEMPTS = 3;

  final FileSystem fs;
  final Path root;
  final Configuration conf;

  /** Whether a path with no scheme is on the local disk. */
  private final boolean bareIsLocal;

  public Store(String folder, Configuration conf) throws IOException {
    this.conf = conf;
    if (WITH_KEY.matcher(folder).matches()) {
      throw new BadInputException(
          "A path may not hold a key; set AWS_ACCESS_KEY_ID and AWS_SECRET_ACCESS_KEY instead.");
    }
    try {
      bareIsLocal = bareIsLocal(conf);
      // Without a scheme, a colon is part of the name.
      Path path = hasScheme(folder) ? new Path(folder) : new Path(null, null, folder);
      String scheme = path.toUri().getScheme();
      if (scheme == null ? bareIsLocal : scheme.equals("file")) {
        // The usual local file system would put a checksum file beside each file.
        fs = new StrictLocalFileSystem();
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

  private static boolean bareIsLocal(Configuration conf) {
    return conf.getBoolean(LOCAL_PATHS, false)
        || "file".equals(FileSystem.getDefaultUri(conf).getScheme());
  }

  /** Tells whether a folder lies on the local disk, under the working directory. */
  public static boolean isRelative(String folder, Configuration conf) {
    return !hasScheme(folder) && !folder.startsWith("/") && bareIsLocal(conf);
  }

  /** Tells whether a name is one that macOS leaves in any folder it touches. */
  public static boolean isMacMetadata(String name) {
    return name.equals(".DS_Store") || name.startsWith("._");
  }

  private static boolean hasScheme(String folder) {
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
  public String name() {
    return isLocal() && bareIsLocal ? root.toUri().getPath() : root.toString();
  }

  /** Returns the full location of the folder, with its scheme. */
  public String location() {
    return root.toString();
  }

  /** Returns the full location of a file in the folder. */
  public String location(String relative) {
    return path(relative).toString();
  }

  /** Returns a location that is the same for every way of naming the folder, even through links. */
  public String canonicalLocation() throws IOException {
    return isLocal() ? localPath(".").toFile().getCanonicalPath() : location();
  }

  /** An operation on the store that has a result. */
  public interface Read<T> {
    T call() throws IOException;
  }

  /** An operation on the store that changes it. */
  interface Change {
    void run() throws IOException;
  }

  /** Tries a read a few times, on top of the retries of the store's own client. */
  public <T> T withRetries(String verb, String relative, Read<T> read) throws StoreException {
    for (int attempt = 1; ; attempt++) {
      try {
        return read.call();
      } catch (IOException | UncheckedIOException | FSError e) {
        if (attempt == READ_ATTEMPTS
            || e instanceof FileNotFoundException
            || Thread.currentThread().isInterrupted()) {
          throw failure(verb, relative, e);
        }
        LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(500L * attempt));
      }
    }
  }

  /** Makes a change once: after a failure it may or may not have happened. */
  void change(String verb, String relative, Change change) throws StoreException {
    try {
      change.run();
    } catch (StoreException e) {
      throw e;
    } catch (IOException | UncheckedIOException | FSError e) {
      throw failure(verb, relative, e);
    }
  }

  StoreException failure(String verb, String relative, Throwable cause) {
    return new StoreException(
        "Cannot " + verb + " " + name() + (relative.equals(".") ? "" : "/" + relative), cause);
  }

  public boolean exists(String relative) throws IOException {
    return withRetries("look up", relative, () -> fs.exists(path(relative)));
  }

  public long length(String relative) throws IOException {
    return withRetries("read", relative, () -> fs.getFileStatus(path(relative)).getLen());
  }

  /** Opens a file. The caller is inside {@link #withRetries}. */
  public FSDataInputStream open(String relative) throws IOException {
    return fs.open(path(relative));
  }

  /** Returns the names in a folder, sorted, and none if it is absent. */
  public List<String> list(String relative) throws IOException {
    return withRetries(
        "list",
        relative,
        () -> {
          try {
            Stream<String> names =
                fs instanceof StrictLocalFileSystem local
                    ? local.listNames(path(relative)).stream()
                    : Arrays.stream(fs.listStatus(path(relative)))
                        .map(file -> file.getPath().getName());
            return names.sorted().toList();
          } catch (FileNotFoundException e) {
            return List.of();
          }
        });
  }

  /** Returns the length of each file in a folder, by its path within the store. */
  public Map<String, Long> lengths(String folder) throws IOException {
    return withRetries(
        "list",
        folder,
        () -> {
          try {
            return Arrays.stream(fs.listStatus(path(folder)))
                .collect(
                    Collectors.toMap(
                        file -> folder + "/" + file.getPath().getName(), FileStatus::getLen));
          } catch (FileNotFoundException e) {
            return Map.of();
          }
        });
  }

  /** Returns the files at any depth of the folder, sorted, by their paths within it. */
  public List<String> listAll() throws IOException {
    List<String> files = new ArrayList<>();
    Deque<String> folders = new ArrayDeque<>(List.of(""));
    while (!folders.isEmpty()) {
      String folder = folders.remove();
      for (FileStatus file : withRetries("list", folder, () -> fs.listStatus(path(folder + ".")))) {
        String name = folder + file.getPath().getName();
        if (file.isDirectory()) {
          folders.add(name + "/");
        } else {
          files.add(name);
        }
      }
    }
    return files.stream().sorted().toList();
  }

  /**
   * Returns the nearest folder above this one that holds the given file. A user may have no right
   * to look above their own folder, so a refusal counts as absence.
   */
  public Optional<Store> enclosingFolderWith(String file) throws IOException {
    Path start = isLocal() ? new Path("file", null, canonicalLocation()) : root;
    for (Path above = start.getParent(); above != null; above = above.getParent()) {
      try {
        if (fs.exists(new Path(above, file))) {
          return Optional.of(new Store(above.toString(), conf));
        }
      } catch (IOException refused) {
        return Optional.empty();
      }
    }
    return Optional.empty();
  }

  /** Tells whether the folder exists, and is no file. */
  public boolean isFolder() throws IOException {
    return exists(".") && withRetries("look up", ".", () -> fs.getFileStatus(root)).isDirectory();
  }

  /** Refuses a folder that is a file, or that holds anything but the given names. */
  public void requireNothingBut(List<String> allowed, String advice) throws IOException {
    if (exists(".") && !isFolder()) {
      throw new BadInputException(name() + " is a file; " + advice + ".");
    }
    for (String entry : list(".")) {
      if (!allowed.contains(entry) && !isMacMetadata(entry)) {
        throw new BadInputException(
            name() + " already holds something else (" + entry + "); " + advice + ".");
      }
    }
  }

  public void makeFolder(String relative) throws IOException {
    change(
        "create the folder",
        relative,
        () -> {
          if (isLocal()) {
            Files.createDirectories(localPath(relative));
          } else if (!fs.mkdirs(path(relative))) {
            throw new IOException("the store refused");
          }
        });
  }

  /** The content of a file. */
  public interface Content {
    void writeTo(FSDataOutputStream out) throws IOException;
  }

  public static Content text(String text) {
    return out -> out.write(text.getBytes(StandardCharsets.UTF_8));
  }

  /** Starts a file. Closing it sends it through to the disk, where the store can promise that. */
  FSDataOutputStream create(String relative) throws IOException {
    if (isLocal()) {
      makeFolderOf(relative);
    }
    try {
      return new FSDataOutputStream(
          new BufferedOutputStream(new SyncedOutput(this, relative), 1 << 16), null);
    } catch (IOException e) {
      throw failure("create", relative, e);
    }
  }

  void makeFolderOf(String file) throws IOException {
    makeFolder(file.contains("/") ? file.substring(0, file.lastIndexOf('/')) : ".");
  }

  /** Writes a file in place, where a reader may see a part of it. */
  public void write(String relative, Content content) throws IOException {
    try (FSDataOutputStream out = create(relative)) {
      content.writeTo(out);
    }
  }

  public byte[] read(String relative) throws IOException {
    return withRetries(
        "read",
        relative,
        () -> {
          try (InputStream in = fs.open(path(relative))) {
            return in.readAllBytes();
          }
        });
  }

  public String readText(String relative) throws IOException {
    return new String(read(relative), StandardCharsets.UTF_8);
  }

  /**
   * Reads a file that {@link Publisher#replace} writes, even after a replacement has failed
   * halfway.
   */
  public Optional<String> readReplaceable(String relative) throws IOException {
    // The file is tried twice, since the pending one may be renamed to it in between.
    for (String file : List.of(relative, Publisher.pending(relative), relative)) {
      try {
        if (exists(file)) {
          return Optional.of(readText(file));
        }
      } catch (StoreException e) {
        if (exists(file)) {
          throw e;
        }
      }
    }
    return Optional.empty();
  }

  /** Deletes a file or a folder, if it is there. */
  public void delete(String relative) throws IOException {
    change(
        "delete",
        relative,
        () -> {
          if (!fs.delete(path(relative), true) && exists(relative)) {
            throw new IOException("the store refused");
          }
        });
  }

  /** Returns the free space under the folder, if it is on a local disk that reports it. */
  public OptionalLong freeBytes() {
    for (File file = isLocal() ? localPath(".").toFile() : null;
        file != null;
        file = file.getParentFile()) {
      if (file.getTotalSpace() > 0) {
        return OptionalLong.of(file.getUsableSpace());
      }
    }
    return OptionalLong.empty();
  }
}
