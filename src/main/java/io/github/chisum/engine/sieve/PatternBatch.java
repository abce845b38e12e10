package io.github.chisum.engine.sieve;

import static io.github.chisum.engine.sieve.SieveLoops.PASS;
import static io.github.chisum.engine.sieve.SieveLoops.TILE;

import io.github.chisum.arithmetic.Quadratic;
import java.util.Arrays;

/**
 * Adds periodic byte patterns over a window. Patterns gather in a pool, in groups whose bounds
 * total 255 or less; then the window is swept once, tile by tile, adding each group in bytes and
 * carrying the sums into shorts, and those now and then into ints. An entry that starts within the
 * window joins its pattern once the sweep has passed it.
 */
final class PatternBatch {
  private static final int BYTE_LIMIT = 255;

  /** 257·255 is the most that an unsigned short holds. */
  private static final int GROUPS_A_CARRY = 257;

  /** A window this long outgrows the caches, so each sweep of it takes three groups. */
  private static final int LONG_WINDOW = 1 << 23;

  /** From this period on, a batch of patterns outgrows the caches. */
  private static final int LONG_PERIOD = 1 << 14;

  /** With more laps, the periods of a batch would drift a tile apart. */
  private static final int LAPS = 32;

  // The fields of a late entry in the array late.
  private static final int NEXT = 0;
  private static final int INDEX = 1;
  private static final int SLOT = 2;
  private static final int PERIOD = 3;
  private static final int FIRST_WEIGHT = 4;
  private static final int WEIGHT = 5;
  private static final int FIELDS = 6;

  private final SieveLoops kernel;
  private final int[] counts;
  // A sweep waits on memory, and shorts halve its traffic.
  private final short[] recent;
  private int sweeps;

  private final Quadratic positions = new Quadratic();
  private final byte[] sums = new byte[TILE];

  // Each pattern is followed by its first TILE bytes again, so a tile never wraps round. The
  // pool's own first tile stays 0, and fills the last pass.
  private final byte[] pool;
  private final int poolEnd;
  private final int[] origins;
  private final int[] periods;
  private final int[] starts = new int[BYTE_LIMIT + PASS];
  private int patterns;

  // Where each closed group of patterns ends, and the bound of the open one.
  private final int[] groupEnds;
  private int groups;
  private int bound;

  // The period of the pattern being built, which is at origins[patterns]; 0 when there is none.
  private int period;

  // Late entries, in one linked list for each tile; 0 ends a list.
  private final int[] lateByTile;
  private int[] late = new int[1024 * FIELDS];
  private int lateEnd = FIELDS;

  /**
   * Bytes that one batch leaves to the next. G1 never moves a large array, so a pool for each would
   * leave holes between the counts, and a block could fail in a heap that has room for it.
   */
  static final class Pool {
    private byte[] bytes = new byte[0];

    private byte[] atLeast(int length) {
      if (bytes.length < length) {
        bytes = new byte[length > FormCounter.BATCH_BYTES / 8 ? FormCounter.BATCH_BYTES : length];
      }
      return bytes;
    }
  }

  PatternBatch(SieveLoops kernel, int length, int greatestA, Pool spare) {
    this.kernel = kernel;
    lateByTile = new int[(length + TILE - 1) / TILE];
    counts = new int[lateByTile.length * TILE];
    recent = new short[counts.length];
    groupEnds = new int[length < LONG_WINDOW ? 1 : 3];
    origins = new int[groupEnds.length * BYTE_LIMIT + 1];
    periods = new int[origins.length];
    long room = Math.max(64L, 32L * groupEnds.length) * (greatestA + TILE);
    poolEnd = (int) Math.min(FormCounter.BATCH_BYTES, room);
    pool = spare.atLeast(poolEnd);
    origins[0] = TILE;
  }

  /**
   * Opens a pattern, or stretches the open one to a multiple of its period, for new entries that
   * add at most entryBound to any index that matters.
   */
  void begin(int newPeriod, int entryBound) {
    if (bound + entryBound > BYTE_LIMIT) {
      endGroup();
    }
    if (groups == groupEnds.length || origins[patterns] + newPeriod + TILE > poolEnd) {
      sweep();
    }
    int origin = origins[patterns];
    if (period == 0) {
      Arrays.fill(pool, origin, origin + newPeriod, (byte) 0);
    } else {
      extend(newPeriod);
    }
    period = newPeriod;
    bound += entryBound;
  }

  /** Adds 2 at count positions mod the period, given by their first and second differences. */
  void scatter(int position, int first, int second, int count) {
    positions.start(position, first, second, period, count);
    for (; count > Quadratic.LANES; count -= Quadratic.LANES) {
      addTwos(pool, origins[patterns], positions.terms, Quadratic.LANES);
      positions.advance();
    }
    addTwos(pool, origins[patterns], positions.terms, count);
  }

  private static void addTwos(byte[] bytes, int origin, int[] indexes, int count) {
    for (int i = 0; i < count; i++) {
      bytes[origin + indexes[i]] += (byte) 2;
    }
  }

  /** Adds firstWeight at the index, and weight at each later index a whole period on. */
  void addFrom(int index, int firstWeight, int weight) {
    if (index < period && firstWeight == weight) {
      pool[origins[patterns] + index] += (byte) weight;
      return;
    }
    if (lateEnd == late.length) {
      late = Arrays.copyOf(late, 2 * late.length);
    }
    late[lateEnd + NEXT] = lateByTile[index / TILE];
    late[lateEnd + INDEX] = index;
    late[lateEnd + SLOT] = patterns;
    late[lateEnd + PERIOD] = period;
    late[lateEnd + FIRST_WEIGHT] = firstWeight;
    late[lateEnd + WEIGHT] = weight;
    lateByTile[index / TILE] = lateEnd;
    lateEnd += FIELDS;
  }

  /** Closes the open pattern, if there is one. */
  void endPattern() {
    if (period > 0) {
      extend(period + TILE);
      periods[patterns] = period;
      origins[patterns + 1] = origins[patterns] + period + TILE;
      patterns++;
      period = 0;
    }
  }

  /** Repeats the open pattern until it has this length. */
  private void extend(int length) {
    int origin = origins[patterns];
    for (int filled = period; filled < length; filled *= 2) {
      System.arraycopy(pool, origin, pool, origin + filled, Math.min(filled, length - filled));
    }
  }

  /** Returns the totals times a factor, in order, padded to a whole tile. */
  int[] finish(int factor) {
    sweep();
    carry();
    for (int i = 0; i < counts.length; i++) {
      counts[i] *= factor;
    }
    return counts;
  }

  private void carry() {
    for (int from = 0; from < counts.length; from += TILE) {
      for (int i = 0; i < TILE / 2; i++) {
        counts[from + 2 * i] += recent[from + i] & 0xFFFF;
        counts[from + 2 * i + 1] += recent[from + TILE / 2 + i] & 0xFFFF;
      }
    }
    Arrays.fill(recent, (short) 0);
  }

  private void endGroup() {
    endPattern();
    if (bound > 0) {
      groupEnds[groups++] = patterns;
      bound = 0;
    }
  }

  private void sweep() {
    endGroup();
    int longest = Arrays.stream(periods, 0, patterns).max().orElse(0);
    int band = longest < LONG_PERIOD ? 1 : (int) ((long) LAPS * longest / TILE);
    for (int from = 0; from < lateByTile.length; from += band) {
      int to = Math.min(from + band, lateByTile.length);
      if (band == 1) {
        addTile(from);
      } else {
        addByPhase(from, to, longest);
      }
      for (int tile = from; tile < to; tile++) {
        for (int entry = lateByTile[tile]; entry != 0; entry = late[entry + NEXT]) {
          join(entry, to * TILE);
        }
        lateByTile[tile] = 0;
      }
    }
    patterns = 0;
    groups = 0;
    lateEnd = FIELDS;
    if (++sweeps % (GROUPS_A_CARRY / groupEnds.length) == 0) {
      carry();
    }
  }

  /**
   * The periods of a batch are nearly equal, so tiles a lap of the longest apart read nearly the
   * same bytes of every pattern. Taken one after another, they find those bytes in the cache.
   */
  private void addByPhase(int from, int to, long lapLength) {
    for (int phase = 0; phase <= lapLength / TILE; phase++) {
      for (int lap = 0; lap < LAPS; lap++) {
        int tile = from + (int) (lap * lapLength / TILE) + phase;
        if (tile < Math.min(to, from + (lap + 1) * lapLength / TILE)) {
          addTile(tile);
        }
      }
    }
  }

  private void addTile(int tile) {
    int from = tile * TILE;
    int j = 0;
    for (int group = 0; group < groups; group++) {
      int size = 0;
      for (; j < groupEnds[group]; j++) {
        starts[size++] = origins[j] + from % periods[j];
      }
      kernel.sumPatterns(sums, pool, starts, size);
      kernel.widen(sums, recent, from);
    }
  }

  /** Adds a late entry to the window up to end, and to its pattern for the rest. */
  private void join(int entry, int end) {
    int index = late[entry + INDEX];
    int slot = late[entry + SLOT];
    int step = late[entry + PERIOD];
    byte weight = (byte) late[entry + WEIGHT];
    recent[inPlanes(index)] += (short) late[entry + FIRST_WEIGHT];
    for (int i = index + step; i < end; i += step) {
      recent[inPlanes(i)] += weight;
    }
    for (int i = origins[slot] + index % step; i < origins[slot + 1]; i += step) {
      pool[i] += weight;
    }
  }

  /** Where {@link SieveLoops#widen} keeps the count of an index. */
  private static int inPlanes(int index) {
    return (index & -TILE) + (index & 1) * (TILE / 2) + (index & (TILE - 1)) / 2;
  }
}
