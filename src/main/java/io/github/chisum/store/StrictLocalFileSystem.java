package io.github.chisum.store;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.List;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.RawLocalFileSystem;

/**
 * The local disk, where only "no such file" counts as absence. Hadoop's own class asks {@link
 * java.io.File}, which gives the same answer for an I/O error on a network mount, and then leaves
 * the file out of its listing.
 */
public final class StrictLocalFileSystem extends RawLocalFileSystem {
  /** Only Spark looks at this, to split its input. It is Hadoop's default for local files. */
  private static final long BLOCK_SIZE = 32 << 20;

  @Override
  public FileStatus getFileStatus(Path path) throws IOException {
    java.nio.file.Path file = pathToFile(path).toPath();
    try {
      BasicFileAttributes found = Files.readAttributes(file, BasicFileAttributes.class);
      return new FileStatus(
          found.size(),
          found.isDirectory(),
          1,
          BLOCK_SIZE,
          found.lastModifiedTime().toMillis(),
          makeQualified(path));
    } catch (FileSystemException e) {
      if (e instanceof NoSuchFileException || liesUnderAFile(file)) {
        throw new FileNotFoundException(file + " does not exist");
      }
      throw new StoreException("Cannot look up " + file, e);
    }
  }

  private static boolean liesUnderAFile(java.nio.file.Path file) {
    java.nio.file.Path parent = file.getParent();
    return parent != null && (Files.isRegularFile(parent) || liesUnderAFile(parent));
  }

  @Override
  public boolean exists(Path path) throws IOException {
    try {
      getFileStatus(path);
      return true;
    } catch (FileNotFoundException e) {
      return false;
    }
  }

  @Override
  public FileStatus[] listStatus(Path folder) throws IOException {
    FileStatus status = getFileStatus(folder);
    if (!status.isDirectory()) {
      return new FileStatus[] {status};
    }
    List<FileStatus> found = new ArrayList<>();
    for (String name : listNames(folder)) {
      try {
        found.add(getFileStatus(new Path(folder, new Path(null, null, name))));
      } catch (FileNotFoundException e) {
        // It was deleted after the folder was read.
      }
    }
    return found.toArray(FileStatus[]::new);
  }

  /** Returns the names that {@link #listStatus} would give, without a look at each file. */
  List<String> listNames(Path folder) throws IOException {
    if (!getFileStatus(folder).isDirectory()) {
      return List.of(folder.getName());
    }
    List<String> names = new ArrayList<>();
    try (DirectoryStream<java.nio.file.Path> files =
        Files.newDirectoryStream(pathToFile(folder).toPath())) {
      files.forEach(file -> names.add(file.getFileName().toString()));
    } catch (NoSuchFileException e) {
      throw new FileNotFoundException(folder + " does not exist");
    } catch (DirectoryIteratorException e) {
      throw new StoreException("Cannot list " + folder, e);
    }
    return names;
  }
}
