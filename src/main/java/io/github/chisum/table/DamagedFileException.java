package io.github.chisum.table;

import io.github.chisum.Internal;
import java.io.IOException;

/** A file of a table is there, but its content is not what was written. */
@Internal
public final class DamagedFileException extends IOException {
  private static final long serialVersionUID = 1;

  DamagedFileException(String file, String finding) {
    super(file + " is damaged: " + finding + ".");
  }

  DamagedFileException(String file, Exception cause) {
    this(file, "it is cut off or corrupt (" + cause.getClass().getSimpleName() + ")");
  }
}
