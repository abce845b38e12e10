package io.github.chisum.stats;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;

/** Arrays in a stored tally: a length, and then the values. */
public final class Longs {
  private Longs() {}

  public static void write(long[] values, DataOutput out) throws IOException {
    out.writeInt(values.length);
    for (long value : values) {
      out.writeLong(value);
    }
  }

  public static long[] read(DataInput in) throws IOException {
    long[] values = new long[in.readInt()];
    for (int i = 0; i < values.length; i++) {
      values[i] = in.readLong();
    }
    return values;
  }
}
