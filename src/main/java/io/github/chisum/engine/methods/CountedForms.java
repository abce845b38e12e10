package io.github.chisum.engine.methods;

import io.github.chisum.Progress;
import io.github.chisum.arithmetic.Companion;
import io.github.chisum.arithmetic.Discriminant;
import io.github.chisum.arithmetic.Range;
import io.github.chisum.engine.rows.RowRequest;
import io.github.chisum.engine.rows.Rows;
import io.github.chisum.engine.sieve.Progression;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/**
 * Class numbers by counting reduced forms. The companions of a residue class of N are an arithmetic
 * progression too, so each class is counted in one go.
 */
final class CountedForms implements ClassNumbers {
  /** The class of N mod this decides which progression holds each of its companions. */
  private static final int CLASSES = 32 * 3 * 5;

  private final long from;

  // By companion and then by class: the counts, and 2^64 over the modulus of their fields, rounded
  // up.
  private final int[][][] counts;
  private final long[][] reciprocals;

  /** Counts the forms along those progressions in which the family has members. */
  CountedForms(
      RowRequest request,
      List<Companion> companions,
      Function<Progression, int[]> counter,
      Progress progress) {
    from = request.range().from();
    counts = new int[companions.size()][CLASSES][];
    reciprocals = new long[companions.size()][CLASSES];
    Map<Progression, List<int[]>> readers = new LinkedHashMap<>();
    for (int residue = 0; residue < CLASSES; residue++) {
      if (Discriminant.hasFundamentalResidue(residue)
          && request.family().mayHave(residue, CLASSES)) {
        for (int i = 0; i < counts.length; i++) {
          int modulus = modulus(companions.get(i), residue);
          readers
              .computeIfAbsent(
                  progression(request.range(), companions.get(i), residue, modulus),
                  absent -> new ArrayList<>())
              .add(new int[] {i, residue});
          reciprocals[i][residue] = Long.divideUnsigned(-1, modulus) + 1;
        }
      }
    }
    double work = readers.keySet().stream().mapToDouble(CountedForms::work).sum();
    readers.forEach(
        (values, places) -> {
          int[] counted = counter.apply(values);
          places.forEach(place -> counts[place[0]][place[1]] = counted);
          progress.advance(work(values) / work);
        });
  }

  private static double work(Progression values) {
    return (values.length() + 1) * Math.sqrt(1 + Math.abs((double) values.last())) / values.level();
  }

  /**
   * Returns the modulus of the class that is counted together with a residue. Odd companions are
   * split mod 8, since those that are 3 mod 8 have no form with an even A. The N prime to 3 are
   * split mod 3, which gives their companions a level. Those prime to 5 are not split, and their
   * progression also has entries that nobody reads.
   */
  private static int modulus(Companion companion, int residue) {
    int even;
    if (residue % 2 == 1) {
      even = companion.t() % 2 == 1 ? 8 : 4;
    } else {
      even = residue % 8 == 0 && companion.t() % 8 == 0 ? 32 : 16;
    }
    return even * (companion.oddPrime() == 5 && residue % 5 != 0 ? 1 : companion.oddPrime());
  }

  private static Progression progression(
      Range range, Companion companion, int residue, int modulus) {
    long first = range.from() + Math.floorMod(residue - range.from(), modulus);
    int length = (int) (Math.floorDiv(range.to() - first, modulus) + 1);
    long image = companion.n(residue);
    int level = (image % 2 == 0 ? 2 : 1) * (companion.oddPrime() == 3 && residue % 3 != 0 ? 3 : 1);
    return new Progression(
        first * image / residue, (int) (modulus * image / residue), length, level);
  }

  @Override
  public void fill(Rows rows, int[][] h) {
    for (int i = 0; i < counts.length; i++) {
      for (int row = 0; row < rows.size; row++) {
        int residue = (int) (rows.n[row] % CLASSES);
        // This divides by the modulus, exactly, since the distance is below 2^32.
        h[i][row] =
            counts[i][residue][
                (int) Math.multiplyHigh(rows.n[row] - from, reciprocals[i][residue])];
      }
    }
  }
}
