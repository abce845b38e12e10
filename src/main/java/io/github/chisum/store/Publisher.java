package io.github.chisum.store;

import java.io.File;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.UUID;
import org.apache.hadoop.fs.CommonPathCapabilities;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.apache.hadoop.fs.FSDataOutputStreamBuilder;

/**
 * Gives a finished file its final name, so that readers see all of it or nothing, on each kind of
 * store.
 */
public abstract class Publisher {
  final Store store;

  private Publisher(Store store) {
    this.store = store;
  }

  public static Publisher of(Store store) throws IOException {
    if (store.isLocal()) {
      return new Linking(store);
    }
    return store.fs.hasPathCapability(store.root, CommonPathCapabilities.ABORTABLE_STREAM)
        ? new Uploading(store)
        : new Renaming(store);
  }

  /**
   * Returns the name of a replacement that is complete but not yet in place. Readers of Parquet
   * skip it.
   */
  static String pending(String file) {
    return file.replaceFirst("[^/]+$", "_$0.new");
  }

  /** Starts a temporary file, in the given folder of the store if it will be moved from there. */
  public TempFile tempFile(String folder) {
    return new TempFile(store, folder + "/" + UUID.randomUUID());
  }

  /**
   * Publishes a file unless the name is taken. Returns true only if this call is known to have done
   * so.
   */
  public abstract boolean add(TempFile temp, String file) throws IOException;

  abstract void replace(TempFile temp, String file) throws IOException;

  /**
   * Publishes a small file, in the place of any that is there. After a failure at any step, {@link
   * Store#readReplaceable} gives the old content or the new. It returns the CRC of the new.
   */
  public final Crc replace(String tempFolder, String file, Store.Content content)
      throws IOException {
    try (TempFile temp = tempFile(tempFolder)) {
      content.writeTo(temp.open());
      replace(temp, file);
      return temp.crc();
    }
  }

  /** Completes a replacement that failed after it had deleted the old file. */
  public final void recover(String file) throws IOException {
    if (!store.exists(file) && store.exists(pending(file))) {
      move(pending(file), file);
    }
  }

  /** Moves a file of the store to a name that is free. */
  public void move(String from, String to) throws IOException {
    store.makeFolderOf(to);
    store.change(
        "rename a file to",
        to,
        () -> {
          if (!store.fs.rename(store.path(from), store.path(to))) {
            throw new IOException("the store refused");
          }
        });
  }

  /**
   * After a failed write the file may be there, from another attempt or because only the reply was
   * lost.
   */
  final boolean addUnlessThere(String file, Store.Change write) throws IOException {
    if (store.exists(file)) {
      return false;
    }
    try {
      write.run();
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
    public boolean add(TempFile temp, String file) throws IOException {
      store.makeFolderOf(file);
      Path from = store.localPath(temp.finish());
      try {
        try {
          Files.createLink(store.localPath(file), from);
        } catch (UnsupportedOperationException | FileSystemException takenOrNoLinks) {
          // Files.move would take a target that it cannot look up for absent, and replace it.
          if (store.exists(file)) {
            return false;
          }
          Files.move(from, store.localPath(file));
        }
      } catch (FileAlreadyExistsException e) {
        return false;
      } catch (IOException e) {
        throw store.failure("create", file, e);
      }
      syncFolderOf(file);
      return true;
    }

    @Override
    void replace(TempFile temp, String file) throws IOException {
      move(temp.finish(), file);
    }

    /** Hadoop's own rename may fall back to copying. */
    @Override
    public void move(String from, String to) throws IOException {
      store.makeFolderOf(to);
      store.change(
          "rename a file to",
          to,
          () ->
              Files.move(
                  store.localPath(from), store.localPath(to), StandardCopyOption.ATOMIC_MOVE));
      syncFolderOf(to);
    }

    private void syncFolderOf(String file) throws IOException {
      // Hadoop's tools leave a checksum beside what they copy, and its readers would test the new
      // file by it.
      store.delete(HadoopChecksums.fileOf(file));
      try (FileChannel folder = FileChannel.open(store.localPath(file).getParent())) {
        folder.force(true);
      } catch (IOException e) {
        // Some mounts cannot sync a folder. The file itself is synced, and a power cut that loses
        // its name shows as a missing file.
      }
    }
  }

  /** HDFS and other stores with a rename that refuses a target that exists. */
  private static final class Renaming extends Publisher {
    Renaming(Store store) {
      super(store);
    }

    @Override
    public boolean add(TempFile temp, String file) throws IOException {
      String from = temp.finish();
      return addUnlessThere(file, () -> move(from, file));
    }

    /**
     * Outside HDFS, Hadoop's overwriting rename deletes the target and then renames, and a failure
     * in between loses the file. So the new content first gets a name that readers know.
     */
    @Override
    void replace(TempFile temp, String file) throws IOException {
      String from = temp.finish();
      recover(file);
      store.delete(pending(file));
      move(from, pending(file));
      store.delete(file);
      move(pending(file), file);
    }
  }

  /** S3, where a rename is a copy and a delete, but an upload appears in one step. */
  private static final class Uploading extends Publisher {
    /**
     * From Hadoop 3.4.2 on, and unless it is switched off, the store refuses the second of two
     * uploads that race.
     */
    private static final String CONDITIONAL = "fs.option.create.conditional.overwrite";

    private final Store scratch;

    Uploading(Store store) throws IOException {
      super(store);
      scratch =
          new Store(
              "file://" + new File(System.getProperty("java.io.tmpdir")).getAbsolutePath(),
              store.conf);
    }

    @Override
    public TempFile tempFile(String folder) {
      return new TempFile(scratch, "chisum-" + UUID.randomUUID());
    }

    @Override
    public boolean add(TempFile temp, String file) throws IOException {
      FSDataOutputStreamBuilder<?, ?> request = store.fs.createFile(store.path(file));
      request.overwrite(false);
      if (store.fs.hasPathCapability(store.root, CONDITIONAL)) {
        request.opt(CONDITIONAL, "true");
      }
      String from = temp.finish();
      return addUnlessThere(
          file, () -> store.change("upload", file, () -> upload(from, request.build())));
    }

    @Override
    void replace(TempFile temp, String file) throws IOException {
      String from = temp.finish();
      store.change("upload", file, () -> upload(from, store.fs.create(store.path(file))));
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
