package io.github.chisum.engine.path;

import io.github.chisum.Parts;
import io.github.chisum.Progress;
import io.github.chisum.engine.series.CharacterSieve;

/**
 * The character of a large prime q on any interval, from a table of its first T values, for a T
 * that is a few times √q.
 *
 * <p>The Farey fractions k/m with m ≤ q/T cut the line into arcs, and on the arc of k/m the residue
 * a = mx − kq is at most T in size. There χ(x) = χ(m)·χ(a), so χ reads every m-th entry of the
 * table.
 */
final class FareyArcs {
  private static final int SEGMENT = 1 << 16;

  private final long q;
  private final int reach;
  private final long order;

  /** All ones if χ(−1) = −1, and otherwise 0. */
  private final long odd;

  /** Bit y is set if χ(y) = −1. */
  private final long[] table;

  /** Takes the prime discriminant ±q, and a T from √q to 2^29. */
  FareyArcs(long discriminant, int reach, Progress progress) {
    q = Math.abs(discriminant);
    odd = discriminant >> 63;
    this.reach = reach;
    order = q / (reach + 1L) + 1;
    table = new long[reach / Long.SIZE + 2];
    CharacterSieve sieve = new CharacterSieve(discriminant, Math.min(reach / 2 + 1, 1 << 26));
    // The sieve takes each value from one that is at most half as far, so each round doubles.
    for (int known = 1; known <= reach; known *= 2) {
      int start = known;
      int length = Math.min(known, reach + 1 - known);
      Parts.run(
          (length - 1) / SEGMENT + 1,
          progress.part((double) length / reach),
          i -> {
            int from = start + i * SEGMENT;
            store(from, sieve.values(from, Math.min(SEGMENT, length - i * SEGMENT), start));
          });
    }
  }

  private void store(int from, byte[] values) {
    for (int i = 0; i < values.length; i++) {
      table[(from + i) >> 6] |= (long) (values[i] >>> 31) << (from + i);
    }
  }

  /** Multiplies count words of another character, from the given word of x on, by this one. */
  void multiply(long word, int count, long[] minus, long[] nonzero) {
    long x = Long.SIZE * word % q;
    // The fractions on either side of x/q, each as its m and its a, by descending the Farey tree.
    long m = 1;
    long a = x;
    long nextM = 1;
    long nextA = x - q;
    while (m + nextM <= order) {
      if (a + nextA >= 0) {
        long times = Math.min(a / -nextA, (order - m) / nextM);
        m += times * nextM;
        a += times * nextA;
      } else {
        long times = Math.min(a == 0 ? order : (-nextA - 1) / a, (order - nextM) / m);
        nextM += times * m;
        nextA += times * a;
      }
    }
    int end = Long.SIZE * count;
    for (int place = 0; place < end; ) {
      if (a > reach) {
        long times = (order + m) / nextM;
        long afterM = times * nextM - m;
        long afterA = times * nextA - a;
        m = nextM;
        a = nextA;
        nextM = afterM;
        nextA = afterA;
        continue;
      }
      int step = (int) m;
      long sign = -(table[step >> 6] >>> step & 1);
      int length = Math.min(end - place, (int) (a < 0 ? -a - 1 : reach - a) / step + 1);
      if (a < 0) {
        flip(minus, place, length, (int) -a, -step, sign ^ odd);
      } else {
        flip(minus, place, length, (int) a, step, sign);
      }
      place += length;
      a += m * length;
      nextA += nextM * length;
    }
    for (long zero = (q - x) % q; zero < end; zero += q) {
      nonzero[(int) (zero >> 6)] &= ~(1L << zero);
    }
    for (int i = 0; i < count; i++) {
      minus[i] &= nonzero[i];
    }
  }

  /** Flips some bits by entries of the table that lie a stride apart, and by a sign. */
  private void flip(long[] minus, int from, int length, int first, int stride, long sign) {
    int at = first;
    for (int place = from; place < from + length; ) {
      int bits = Math.min(from + length - place, Long.SIZE - (place & 63));
      long word = 0;
      for (int i = 0; i < bits; i++, at += stride) {
        word = word >>> 1 | table[at >> 6] >>> at << 63;
      }
      minus[place >> 6] ^= (word ^ sign) >>> -bits << place;
      place += bits;
    }
  }
}
