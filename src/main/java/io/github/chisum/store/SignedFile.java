package io.github.chisum.store;

import io.github.chisum.arithmetic.BadInputException;
import java.io.IOException;

/** A text file that chisum replaces only if it has written the earlier one too. */
public final class SignedFile {
  private SignedFile() {}

  /**
   * Writes the file, whole or not at all, and returns its name. A file in its place must begin as
   * the text does, up to the end of the signature.
   *
   * @param scratch the folder for the temporary file
   */
  public static String write(
      Store store, String scratch, String file, String text, String signature) throws IOException {
    String head = text.substring(0, text.indexOf(signature) + signature.length());
    if (store.exists(file) && !store.readText(file).startsWith(head)) {
      throw new BadInputException(
          store.name() + "/" + file + " was not written by chisum; move it away first.");
    }
    Publisher.of(store).replace(scratch, file, Store.text(text));
    return store.name() + "/" + file;
  }
}
