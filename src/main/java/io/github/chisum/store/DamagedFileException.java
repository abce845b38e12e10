package io.github.chisum.store;

import io.github.chisum.CheckFailedException;
import java.io.IOException;

/** A file of a table is there, but its content is not what was written. */
public final class DamagedFileException extends IOException {
  private static final long serialVersionUID = 1;

  public DamagedFileException(String file, String finding) {
    super(file + " is damaged: " + finding + ".");
  }

  /** Reports a file whose values have failed a check as they were read. */
  public DamagedFileException(String file, CheckFailedException failure) {
    this(file, String.valueOf(failure.getMessage()).replaceFirst("\\.$", ""));
  }

  /**
   * Decodes a file or a part of it. Any failure but the store's own means that the file is damaged.
   */
  public static <T> T decoding(String file, Store.Read<T> decode) throws IOException {
    try {
      return decode.call();
    } catch (IOException | RuntimeException e) {
      throw unlessStore(file, e);
    }
  }

  /**
   * Returns the exception for a failure in decoding. It reports damage, unless the store failed to
   * give the bytes.
   */
  public static IOException unlessStore(String file, Exception failure) {
    for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
      if (cause instanceof StoreException || cause instanceof DamagedFileException) {
        return (IOException) cause;
      }
    }
    return new DamagedFileException(
        file, "it is cut off or corrupt (" + failure.getClass().getSimpleName() + ")");
  }
}
