package io.github.chisum.table;

import java.io.File;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.StandardCopyOption;
import java.util.UUID;
import org.apache.hadoop.fs.CommonPathCapabilities;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.apache.hadoop.fs.FSDataOutputStreamBuilder;
import org.apache.hadoop.fs.FileContext;
import org.apache.hadoop.fs.Options;
import org.apache.hadoop.fs.UnsupportedFileSystemException;

/** How a finished file gets its place, whole or not at all, on each kind of store. */
abstract class Publisher {
  final Store store;

  private Publisher(Store store) {
    this.store = store;
  }

  static Publisher of(Store store) throws IOException {
    if (store.isLocal()) {
      return new Linking(store);
    }
    return store.fs.hasPathCapability(store.root, CommonPathCapabilities.ABORTABLE_STREAM)
        ? new Uploading(store)
        : new Renaming(store);
  }

  /**
   * Starts a file that no reader sees, in a folder of the store if it is to be moved from there.
   */
  Staged stage(String folder) {
    return new Staged(store, folder + "/" + UUID.randomUUID());
  }

  /**
   * Publishes a file unless one of that name is there, and tells whether it surely was this one.
   */
  abstract boolean add(Staged staged, String file) throws IOException;

  /** Publishes a file in the place of any that is there. */
  abstract void replace(Staged staged, String file) throws IOException;

  /** Does the same for a small file, which it stages in the given folder. */
  final void replace(String folder, String file, Store.Content content) throws IOException {
    try (Staged staged = stage(folder)) {
      content.writeTo(staged.open());
      replace(staged, file);
    }
  }

  /** Moves a file of the store to a name that is free. */
  void move(String from, String to) throws IOException {
    store.makeFolderOf(to);
    if (!store.fs.rename(store.path(from), store.path(to))) {
      throw new IOException("Cannot rename " + from + " to " + to + " in " + store.name() + ".");
    }
  }

  /** The step that gives a finished file its place. */
  private interface Placing {
    void place(String from) throws IOException;
  }

  /** A write that failed may have lost a race, or only its reply. Either way nothing is deleted. */
  final boolean addUnlessThere(Staged staged, String file, Placing placing) throws IOException {
    String from = staged.finish();
    if (store.exists(file)) {
      return false;
    }
    try {
      placing.place(from);
      return true;
    } catch (IOException e) {
      if (!store.exists(file)) {
        throw e;
      }
      return false;
    }
  }

  /** A local disk, where a move would replace its target, and a hard link does not. */
  private static final class Linking extends Publisher {
    Linking(Store store) {
      super(store);
    }

    @Override
    boolean add(Staged staged, String file) throws IOException {
      store.makeFolderOf(file);
      java.nio.file.Path from = store.localPath(staged.finish());
      try {
        try {
          Files.createLink(store.localPath(file), from);
        } catch (UnsupportedOperationException | FileSystemException takenOrNoLinks) {
          Files.move(from, store.localPath(file));
        }
      } catch (FileAlreadyExistsException e) {
        return false;
      }
      settle(file);
      return true;
    }

    @Override
    void replace(Staged staged, String file) throws IOException {
      move(staged.finish(), file);
    }

    /** Hadoop's own rename may fall back to copying. */
    @Override
    void move(String from, String to) throws IOException {
      store.makeFolderOf(to);
      Files.move(store.localPath(from), store.localPath(to), StandardCopyOption.ATOMIC_MOVE);
      settle(to);
    }

    private void settle(String file) throws IOException {
      // Hadoop's tools leave these beside what they copy, and its readers believe them.
      Files.deleteIfExists(store.localPath(Layout.crc(file)));
      try (FileChannel folder = FileChannel.open(store.localPath(file).getParent())) {
        folder.force(true);
      }
    }
  }

  /** HDFS and its like, where a rename is atomic and refuses a target that exists. */
  private static final class Renaming extends Publisher {
    Renaming(Store store) {
      super(store);
    }

    @Override
    boolean add(Staged staged, String file) throws IOException {
      return addUnlessThere(staged, file, from -> move(from, file));
    }

    @Override
    void replace(Staged staged, String file) throws IOException {
      String from = staged.finish();
      store.makeFolderOf(file);
      try {
        FileContext.getFileContext(store.root.toUri(), store.conf)
            .rename(store.path(from), store.path(file), Options.Rename.OVERWRITE);
      } catch (UnsupportedFileSystemException e) {
        store.delete(file);
        move(from, file);
      }
    }
  }

  /** S3, where a rename is a copy and a delete, but an upload appears in one step. */
  private static final class Uploading extends Publisher {
    private final Store scratch;

    Uploading(Store store) throws IOException {
      super(store);
      scratch = new Store("file:///", store.conf);
    }

    @Override
    Staged stage(String folder) {
      return new Staged(
          scratch,
          new File(System.getProperty("java.io.tmpdir"), "chisum-" + UUID.randomUUID())
              .getAbsolutePath());
    }

    @Override
    boolean add(Staged staged, String file) throws IOException {
      // From Hadoop 3.4.2 on, the store itself refuses the second of two that race.
      FSDataOutputStreamBuilder<?, ?> request = store.fs.createFile(store.path(file));
      request.overwrite(false).opt("fs.option.create.conditional.overwrite", "true");
      return addUnlessThere(staged, file, from -> upload(from, request.build()));
    }

    @Override
    void replace(Staged staged, String file) throws IOException {
      upload(staged.finish(), store.fs.create(store.path(file)));
    }

    private void upload(String from, FSDataOutputStream out) throws IOException {
      try {
        Files.copy(scratch.localPath(from), out);
      } catch (IOException | RuntimeException e) {
        out.abort(); // Closing would publish a part.
        throw e;
      }
      out.close();
    }
  }
}
