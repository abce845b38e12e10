package io.github.chisum.layers.fields;

import io.github.chisum.engine.rows.Rows;
import io.github.chisum.stats.Histogram;
import io.github.chisum.stats.Moments;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.io.Serializable;
import java.util.Arrays;

/** The distributions of E_0(12) … E_5(12) over the fields of one octave and one kind. */
final class Distributions implements Serializable {
  /** A kind is one of nine classes of χ(2) and χ(3), with N prime or not. */
  static final int KINDS = 18;

  private static final long serialVersionUID = 1;

  final Moments[] moments = new Moments[Rows.SUMS];
  final Histogram[] overRoot = new Histogram[Rows.SUMS];
  final Histogram[] overH = new Histogram[Rows.SUMS];

  Distributions() {
    Arrays.setAll(moments, k -> new Moments());
    Arrays.setAll(overRoot, k -> new Histogram());
    Arrays.setAll(overH, k -> new Histogram());
  }

  static int kind(long n, int omega) {
    return 6 * Rows.chi2(n) + 2 * Rows.chi3(n) + 8 + (omega == 1 ? (int) n & 1 : 0);
  }

  static int chi2(int kind) {
    return kind / 6 - 1;
  }

  static int chi3(int kind) {
    return kind / 2 % 3 - 1;
  }

  static boolean prime(int kind) {
    return kind % 2 == 1;
  }

  void merge(Distributions other) {
    for (int k = 0; k < Rows.SUMS; k++) {
      moments[k].merge(other.moments[k]);
      overRoot[k].merge(other.overRoot[k]);
      overH[k].merge(other.overH[k]);
    }
  }

  void write(DataOutput out) throws IOException {
    for (int k = 0; k < Rows.SUMS; k++) {
      moments[k].write(out);
      overRoot[k].write(out);
      overH[k].write(out);
    }
  }

  static Distributions read(DataInput in) throws IOException {
    Distributions group = new Distributions();
    for (int k = 0; k < Rows.SUMS; k++) {
      group.moments[k] = Moments.read(in);
      group.overRoot[k] = Histogram.read(in);
      group.overH[k] = Histogram.read(in);
    }
    return group;
  }
}
