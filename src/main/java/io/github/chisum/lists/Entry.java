package io.github.chisum.lists;

import io.github.chisum.Internal;
import io.github.chisum.arithmetic.BadInputException;
import io.github.chisum.arithmetic.Discriminant;
import java.io.IOException;

/** One D = −n of a user's list, with the h given for it, or 0 where none is asked for. */
@Internal
public record Entry(long line, long n, long h) {
  /** Receives entries in the order of the file. */
  public interface Sink {
    void accept(Entry entry) throws IOException;
  }

  public Discriminant discriminant(TextFile file) {
    try {
      return new Discriminant(-n);
    } catch (BadInputException e) {
      throw file.refusal(line, String.valueOf(e.getMessage()));
    }
  }
}
