package io.github.chisum.layers.fields;

import io.github.chisum.engine.rows.Rows;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.io.Serializable;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * The successive highs, or lows, of an integer over √N as N grows. A record of a table is a record
 * of its block, so the blocks' lists are all that a merge needs.
 */
final class Records implements Serializable {
  private static final long serialVersionUID = 1;

  /** A field, with the quantity numerator/√n. */
  record Entry(long n, long numerator, long h) implements Serializable {
    double quotient() {
      return (double) numerator / Math.sqrt((double) n);
    }

    /** Compares exactly, through x·|x|. */
    int compareQuotients(Entry other) {
      return cross(numerator, other.n).compareTo(cross(other.numerator, n));
    }

    private static BigInteger cross(long numerator, long n) {
      return BigInteger.valueOf(Math.multiplyExact(numerator, Math.abs(numerator)))
          .multiply(BigInteger.valueOf(n));
    }
  }

  private final int direction;
  private final List<Entry> entries = new ArrayList<>();
  private double threshold = Double.NEGATIVE_INFINITY;

  /** The direction is 1 for highs and −1 for lows. */
  Records(int direction) {
    this.direction = direction;
  }

  /** Offers rows above all those before them, whose numerators are a column times a factor. */
  void offer(Rows rows, int from, int to, int[] column, int factor) {
    // A comparison in doubles skips the rows that cannot be records. The others are compared
    // exactly.
    double least = threshold * Math.sqrt((double) rows.n[threshold < 0 ? to - 1 : from]) / factor;
    int sign = direction;
    int bar = (int) Math.floor(least);
    for (int row = from; row < to; row++) {
      if (sign * column[row] >= bar) {
        offer(rows.n[row], (long) factor * column[row], rows.h[row]);
      }
    }
  }

  void offer(long n, long numerator, long h) {
    Entry entry = new Entry(n, numerator, h);
    if (direction * entry.quotient() >= threshold) {
      offer(entry);
    }
  }

  private void offer(Entry entry) {
    if (entries.isEmpty()
        || direction * entry.compareQuotients(entries.get(entries.size() - 1)) > 0) {
      entries.add(entry);
      threshold = direction * entry.quotient() - 1e-9;
    }
  }

  List<Entry> entries() {
    return entries;
  }

  void merge(List<Entry> others) {
    List<Entry> all = new ArrayList<>(entries);
    all.addAll(others);
    all.sort(Comparator.comparingLong(Entry::n));
    entries.clear();
    all.forEach(this::offer);
  }

  void write(DataOutput out) throws IOException {
    out.writeInt(entries.size());
    for (Entry entry : entries) {
      out.writeLong(entry.n);
      out.writeLong(entry.numerator);
      out.writeLong(entry.h);
    }
  }

  void mergeFrom(DataInput in) throws IOException {
    List<Entry> stored = new ArrayList<>();
    for (int left = in.readInt(); left > 0; left--) {
      stored.add(new Entry(in.readLong(), in.readLong(), in.readLong()));
    }
    merge(stored);
  }
}
