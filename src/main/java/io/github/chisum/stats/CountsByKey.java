package io.github.chisum.stats;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.io.Serializable;
import java.util.stream.IntStream;

/** For each small key: how many fields have it, and their least and greatest N. */
public final class CountsByKey implements Serializable {
  private static final long serialVersionUID = 1;

  // Three cells for each key, side by side so that a row touches one cache line.
  private final long[] cells;

  public CountsByKey(int keys) {
    cells = new long[3 * keys];
  }

  public void add(int key, long count, long least, long greatest) {
    int i = 3 * key;
    if (cells[i] == 0 || least < cells[i + 1]) {
      cells[i + 1] = least;
    }
    if (greatest > cells[i + 2]) {
      cells[i + 2] = greatest;
    }
    cells[i] += count;
  }

  /** Returns the keys that occur, ascending. */
  public int[] keys() {
    return IntStream.range(0, cells.length / 3).filter(key -> count(key) > 0).toArray();
  }

  public long count(int key) {
    return cells[3 * key];
  }

  public long least(int key) {
    return cells[3 * key + 1];
  }

  public long greatest(int key) {
    return cells[3 * key + 2];
  }

  public void merge(CountsByKey other) {
    for (int key : other.keys()) {
      add(key, other.count(key), other.least(key), other.greatest(key));
    }
  }

  public void write(DataOutput out) throws IOException {
    int[] keys = keys();
    out.writeInt(keys.length);
    for (int key : keys) {
      out.writeInt(key);
      out.writeLong(count(key));
      out.writeLong(least(key));
      out.writeLong(greatest(key));
    }
  }

  public void mergeFrom(DataInput in) throws IOException {
    for (int left = in.readInt(); left > 0; left--) {
      add(in.readInt(), in.readLong(), in.readLong(), in.readLong());
    }
  }
}
