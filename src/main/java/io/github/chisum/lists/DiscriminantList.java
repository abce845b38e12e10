package io.github.chisum.lists;

import io.github.chisum.arithmetic.Large;
import java.io.IOException;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * The discriminants of one command, held in 20 bytes each up to 10^18, until all are known to be
 * good.
 */
public final class DiscriminantList {
  private static final int MOST = 10_000_000;
  private static final int CHUNK = 1 << 14;

  /** Each entry has its N, and after it the number that was given. */
  private final List<long[]> numbers = new ArrayList<>();

  /** Unsigned, since a file has at most 2^32 characters. */
  private final List<int[]> lines = new ArrayList<>();

  /** The N and the given number of each entry past 10^18, by its index. */
  private final Map<Integer, List<BigInteger>> large = new HashMap<>();

  private int count;

  /** Adds numbers that were given one by one, and refuses those that the options do not allow. */
  public void addAll(Stream<BigInteger> numbers, ListOptions options) {
    RealFields real = new RealFields(options);
    numbers.forEachOrdered(
        given -> {
          BigInteger n = options.absoluteDiscriminant(given);
          add(options.orders() ? n : ListOptions.requireField(n), given, 0);
          real.add(given);
        });
    real.refuse();
  }

  private void add(BigInteger n, BigInteger given, long line) {
    if (Large.passesLimitOfLongs(n) || Large.passesLimitOfLongs(given)) {
      large.put(count, List.of(n, given));
    }
    if (count % CHUNK == 0) {
      numbers.add(new long[2 * CHUNK]);
      lines.add(new int[CHUNK]);
    }
    numbers.get(count / CHUNK)[count % CHUNK * 2] = n.longValue();
    numbers.get(count / CHUNK)[count % CHUNK * 2 + 1] = given.longValue();
    lines.get(count / CHUNK)[count % CHUNK] = (int) line;
    count++;
  }

  /** Counts first and factors afterwards, so that too long a list is refused quickly. */
  public void read(TextFile file, ListOptions options, Consumer<String> notes) throws IOException {
    int first = count;
    ListFile.read(
        file,
        options,
        notes,
        entry -> {
          if (count == MOST) {
            throw file.refusal(
                entry.line(), "a list may have 10^7 discriminants at most; use tabulate.");
          }
          add(entry.n(), entry.given(), entry.line());
        });
    for (int i = first; i < count && !options.orders(); i++) {
      new Entry(Integer.toUnsignedLong(lines.get(i / CHUNK)[i % CHUNK]), given(i), n(i), 0, null)
          .discriminant(file);
    }
  }

  public int count() {
    return count;
  }

  public BigInteger n(int i) {
    return number(i, 0);
  }

  /** Returns an entry as the user wrote it. */
  public BigInteger given(int i) {
    return number(i, 1);
  }

  /** Tells whether every number of the list is at most 10^18 in size. */
  public boolean isSmall() {
    return large.isEmpty();
  }

  private BigInteger number(int i, int which) {
    List<BigInteger> both = large.get(i);
    return both != null
        ? both.get(which)
        : BigInteger.valueOf(numbers.get(i / CHUNK)[i % CHUNK * 2 + which]);
  }
}
