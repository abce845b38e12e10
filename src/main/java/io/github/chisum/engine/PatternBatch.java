package io.github.chisum.engine;

import static io.github.chisum.engine.Kernel.PASS;
import static io.github.chisum.engine.Kernel.TILE;

import java.util.Arrays;

/**
 * Adds periodic byte patterns over a window. Patterns gather in a pool until their bounds would
 * pass 255; then the window is swept once, tile by tile, adding them in bytes and carrying the sums
 * into shorts, and those now and then into ints. An entry that starts within the window joins its
 * pattern when the sweep gets there.
 */
final class PatternBatch {
  private static final int BYTE_LIMIT = 255;

  /** 257·255 is the most that an unsigned short holds. */
  private static final int SWEEPS_A_CARRY = 257;

  // The fields of a late entry in the array late.
  private static final int NEXT = 0;
  private static final int INDEX = 1;
  private static final int SLOT = 2;
  private static final int PERIOD = 3;
  private static final int FIRST_WEIGHT = 4;
  private static final int WEIGHT = 5;
  private static final int FIELDS = 6;

  private final Kernel kernel;
  private final int[] counts;
  // A sweep waits on memory, and shorts halve its traffic.
  private final short[] recent;
  private int sweeps;

  private final byte[] sums = new byte[TILE];

  // Each pattern is followed by its first TILE bytes again, so a tile never wraps round. The
  // pool's own first tile stays 0, and fills the last pass.
  private final byte[] pool;
  private final int[] origins = new int[BYTE_LIMIT + 1];
  private final int[] periods = new int[BYTE_LIMIT + 1];
  private final int[] starts = new int[BYTE_LIMIT + PASS];
  private int patterns;
  private int bound;

  // The period of the pattern being built, which is at origins[patterns]; 0 when there is none.
  private int period;

  // Late entries, in one linked list for each tile; 0 ends a list.
  private final int[] lateByTile;
  private int[] late = new int[1024 * FIELDS];
  private int lateEnd = FIELDS;

  PatternBatch(Kernel kernel, int length, int greatestA) {
    this.kernel = kernel;
    lateByTile = new int[(length + TILE - 1) / TILE];
    counts = new int[lateByTile.length * TILE];
    recent = new short[counts.length];
    pool = new byte[(int) Math.min(FormCounter.BATCH_BYTES, 64L * (greatestA + TILE))];
    origins[0] = TILE;
  }

  /**
   * Opens a pattern, or stretches the open one to a multiple of its period, for new entries that
   * add at most entryBound to any index that matters.
   */
  void begin(int newPeriod, int entryBound) {
    if (bound + entryBound > BYTE_LIMIT || origins[patterns] + newPeriod + TILE > pool.length) {
      sweep();
    }
    int origin = origins[patterns];
    if (period == 0) {
      Arrays.fill(pool, origin, origin + newPeriod, (byte) 0);
    } else {
      Periodic.extend(pool, origin, period, newPeriod);
    }
    period = newPeriod;
    bound += entryBound;
  }

  /** Adds 2 at count positions mod the period, given by their first and second differences. */
  void scatter(int position, int first, int second, int count) {
    byte[] bytes = pool;
    int origin = origins[patterns];
    int modulus = period;
    for (int i = 0; i < count; i++) {
      bytes[origin + position] += (byte) 2;
      position += first - modulus;
      position += (position >> 31) & modulus;
      first += second - modulus;
      first += (first >> 31) & modulus;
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
      Periodic.extend(pool, origins[patterns], period, period + TILE);
      periods[patterns] = period;
      origins[patterns + 1] = origins[patterns] + period + TILE;
      patterns++;
      period = 0;
    }
  }

  /** Returns the totals times a factor, in order, padded to a whole tile. */
  int[] finish(int factor) {
    sweep();
    carry();
    Arrays.setAll(counts, i -> factor * counts[i]);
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

  private void sweep() {
    endPattern();
    Arrays.fill(starts, 0);
    System.arraycopy(origins, 0, starts, 0, patterns);
    int[] advances = new int[patterns];
    Arrays.setAll(advances, j -> TILE % periods[j]);
    for (int tile = 0; tile < lateByTile.length; tile++) {
      Arrays.fill(sums, (byte) 0);
      for (int first = 0; first < patterns; first += PASS) {
        kernel.addPatterns(sums, pool, starts, first);
      }
      for (int entry = lateByTile[tile]; entry != 0; entry = late[entry + NEXT]) {
        join(entry);
      }
      lateByTile[tile] = 0;
      kernel.widen(sums, recent, tile * TILE);
      for (int j = 0; j < patterns; j++) {
        int start = starts[j] + advances[j];
        starts[j] = start < origins[j] + periods[j] ? start : start - periods[j];
      }
    }
    patterns = 0;
    bound = 0;
    lateEnd = FIELDS;
    if (++sweeps % SWEEPS_A_CARRY == 0) {
      carry();
    }
  }

  /** Adds a late entry to the rest of this tile, and to its pattern for the tiles to come. */
  private void join(int entry) {
    int index = late[entry + INDEX];
    int slot = late[entry + SLOT];
    int step = late[entry + PERIOD];
    byte weight = (byte) late[entry + WEIGHT];
    sums[index % TILE] += (byte) late[entry + FIRST_WEIGHT];
    for (int i = index % TILE + step; i < TILE; i += step) {
      sums[i] += weight;
    }
    for (int i = origins[slot] + index % step; i < origins[slot + 1]; i += step) {
      pool[i] += weight;
    }
  }
}
