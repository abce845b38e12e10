package io.github.chisum.table;

import java.io.IOException;

/** The store gave no answer, or refused. That says nothing of what a file holds. */
final class StoreException extends IOException {
  private static final long serialVersionUID = 1;

  StoreException(String message, Throwable cause) {
    super(message, cause);
  }
}
