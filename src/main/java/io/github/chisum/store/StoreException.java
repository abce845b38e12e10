package io.github.chisum.store;

import java.io.IOException;

/** The store failed or refused an operation. That does not mean that the file is damaged. */
public final class StoreException extends IOException {
  private static final long serialVersionUID = 1;

  StoreException(String message, Throwable cause) {
    super(message, cause);
  }
}
