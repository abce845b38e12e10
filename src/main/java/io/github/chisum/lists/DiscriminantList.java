package io.github.chisum.lists;

import io.github.chisum.Internal;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** The discriminants of one classno, held in 12 bytes each until all are known to be good. */
@Internal
public final class DiscriminantList {
  private static final int MOST = 10_000_000;
  private static final int CHUNK = 1 << 14;

  private final List<long[]> sizes = new ArrayList<>();

  /** Unsigned, since a file has at most 2^32 characters. */
  private final List<int[]> lines = new ArrayList<>();

  private int count;

  public void add(long n, long line) {
    if (count % CHUNK == 0) {
      sizes.add(new long[CHUNK]);
      lines.add(new int[CHUNK]);
    }
    sizes.get(count / CHUNK)[count % CHUNK] = n;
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
                entry.line(), "classno takes 10^7 discriminants at most; use tabulate.");
          }
          add(entry.n(), entry.line());
        });
    for (int i = first; i < count && !options.orders(); i++) {
      new Entry(Integer.toUnsignedLong(lines.get(i / CHUNK)[i % CHUNK]), n(i), 0, null)
          .discriminant(file);
    }
  }

  public int count() {
    return count;
  }

  public long n(int i) {
    return sizes.get(i / CHUNK)[i % CHUNK];
  }
}
