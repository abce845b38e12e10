package io.github.chisum.lists;

import java.io.IOException;
import java.math.BigInteger;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One D = −n of a user's list.
 *
 * @param given the number as the list has it, which may be D, |D| or a radicand
 * @param h as given, or 0 where none is asked for or known
 * @param group its cyclic factors, largest first, if the list has them
 */
public record Entry(long line, BigInteger given, BigInteger n, long h, @Nullable List<Long> group) {
  /** Receives entries in the order of the file. Each has the residue of a discriminant. */
  public interface Sink {
    void accept(Entry entry) throws IOException;
  }

  /** Refuses a D that is plainly not fundamental, and otherwise returns it. */
  public BigInteger discriminant(TextFile file) {
    return file.at(line, () -> ListOptions.requireField(n)).negate();
  }
}
