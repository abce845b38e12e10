package io.github.chisum.table;

import io.github.chisum.Frozen;
import io.github.chisum.Internal;
import io.github.chisum.engine.CheckFailedException;
import java.io.IOException;

/** A file of a table is there, but its content is not what was written. */
@Internal
@Frozen
public final class DamagedFileException extends IOException {
  private static final long serialVersionUID = 1;

  DamagedFileException(String file, String finding) {
    super(file + " is damaged: " + finding + ".");
  }

  /** Returns this as the failed check that it is, with the command that mends the table. */
  public CheckFailedException mendable(Table table) {
    return new CheckFailedException(getMessage() + " Mend it with " + table.repairCommand());
  }

  /**
   * Returns what a failure in decoding means: damage, unless the store failed to give the bytes.
   */
  static IOException unlessStore(String file, Exception failure) {
    for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
      if (cause instanceof StoreException || cause instanceof DamagedFileException) {
        return (IOException) cause;
      }
    }
    return new DamagedFileException(
        file, "it is cut off or corrupt (" + failure.getClass().getSimpleName() + ")");
  }
}
