package io.github.chisum.lists;

import io.github.chisum.Internal;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** The discriminants of one command, held in 20 bytes each until all are known to be good. */
@Internal
public final class DiscriminantList {
  private static final int MOST = 10_000_000;
  private static final int CHUNK = 1 << 14;

  /** Each entry has its N, and after it the number that was given. */
  private final List<long[]> numbers = new ArrayList<>();

  /** Unsigned, since a file has at most 2^32 characters. */
  private final List<int[]> lines = new ArrayList<>();

  private int count;

  public void add(long n, long given, long line) {
    if (count % CHUNK == 0) {
      numbers.add(new long[2 * CHUNK]);
      lines.add(new int[CHUNK]);
    }
    numbers.get(count / CHUNK)[count % CHUNK * 2] = n;
    numbers.get(count / CHUNK)[count % CHUNK * 2 + 1] = given;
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

  public long n(int i) {
    return numbers.get(i / CHUNK)[i % CHUNK * 2];
  }

  /** Returns an entry as the user wrote it. */
  public long given(int i) {
    return numbers.get(i / CHUNK)[i % CHUNK * 2 + 1];
  }
}
