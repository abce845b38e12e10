package io.github.chisum.engine.shanks;

import io.github.chisum.arithmetic.Primes;
import io.github.chisum.forms.Subgroup;
import io.github.chisum.forms.lanes.BabyGiantSteps;
import io.github.chisum.forms.lanes.FormArray;
import io.github.chisum.forms.lanes.FormLoops;
import io.github.chisum.forms.lanes.Powers;

/**
 * Finds the order of the group of squares of each field, and proves it.
 *
 * <p>Baby steps and giant steps give an M near the estimate with g^M = 1, for the square g of a
 * prime form. For an odd prime p, a square with g^M = 1 and g^(M/p) ≠ 1 shows that the power of p
 * in M divides the order. The group has the 2-rank r, so for p = 2 a square with g^(M/2^r) ≠ 1
 * shows the same. Where a few forms all fail, the p-part is likely not cyclic, and the plain
 * version grows it. Then M·2^t divides h, and it is h if it is more than half of the bound. The
 * lanes leave the least split prime for the group law.
 */
final class OrderProof {
  /** A form fails for p with chance 1/p, so few cyclic parts are left after this many. */
  private static final int TRIES = 7;

  /** An M below 2^30 has no more primes. */
  private static final int MOST_PRIMES = 9;

  private final Powers powers;
  private final BabyGiantSteps steps;
  private final float relativeError;

  // Each array here has one entry for each search of the batch.
  private final int[] places;
  private final long[] n;
  private final int[] centres;
  private final int[] exponents;
  private final int[] offsets;
  private final float[] spreads;
  private final FormArray starts;
  private final FormArray strides;

  /** By field: the candidate M, or 0 if there is none or it has failed. */
  private final int[] orders;

  // The primes that are still to be proved: the field, p, and room for the powers that test them.
  private final int[] fieldOf;
  private final int[] primeOf;
  private final long[] testN;
  private final int[] testExponents;
  private final int[] shown;
  private int open;
  private int shownCount;

  /** Takes the typical error of an estimate, as a share of it. */
  OrderProof(FormLoops loops, int capacity, float relativeError) {
    this.relativeError = relativeError;
    powers = new Powers(loops);
    steps = new BabyGiantSteps(loops);
    places = new int[capacity];
    n = new long[capacity];
    centres = new int[capacity];
    exponents = new int[capacity];
    offsets = new int[capacity];
    spreads = new float[capacity];
    starts = new FormArray(capacity);
    strides = new FormArray(capacity);
    orders = new int[capacity];
    fieldOf = new int[MOST_PRIMES * capacity];
    primeOf = new int[fieldOf.length];
    testN = new long[fieldOf.length];
    testExponents = new int[fieldOf.length];
    shown = new int[fieldOf.length];
  }

  /**
   * Sets h for most of the fields that lack it, leaving out the first {@code skipped} split primes.
   */
  void prove(SearchBatch fields, int skipped) {
    int count = search(fields, skipped);
    listPrimes(fields, count);
    for (int attempt = 0; attempt < TRIES && open > 0; attempt++) {
      test(fields, skipped + attempt, attempt == 0);
    }
    for (int i = 0; i < open; i++) {
      int field = fieldOf[i];
      if (orders[field] > 0
          && !Subgroup.provesPart(
              fields.n[field], (long) orders[field] << fields.twoRank[field], primeOf[i])) {
        orders[field] = 0;
      }
    }
    for (int i = 0; i < count; i++) {
      fields.h[places[i]] = orders[places[i]] << fields.twoRank[places[i]];
    }
  }

  /** M is odd if the 4-rank r is 0, and otherwise a multiple of 2^r. */
  private static int stride(SearchBatch fields, int field) {
    return 1 << Math.max(1, fields.fourRank[field]);
  }

  private int search(SearchBatch fields, int skipped) {
    int count = 0;
    for (int field = 0; field < fields.size; field++) {
      if (fields.h[field] == 0) {
        int stride = stride(fields, field);
        float guess = fields.estimate[field] / (stride << fields.twoRank[field]);
        places[count] = field;
        n[count] = fields.n[field];
        centres[count] =
            fields.fourRank[field] == 0
                ? 2 * (int) guess + 1
                : stride * Math.max(1, Math.round(guess));
        spreads[count] = guess * relativeError;
        exponents[count] = 2 * centres[count];
        count++;
      }
    }
    powers.raise(n, exponents, count, skipped, starts);
    for (int i = 0; i < count; i++) {
      exponents[i] = 2 * stride(fields, places[i]);
    }
    powers.raise(n, exponents, count, skipped, strides);
    steps.search(n, starts, strides, spreads, count, offsets);
    for (int i = 0; i < count; i++) {
      int field = places[i];
      long order =
          offsets[i] == BabyGiantSteps.NOT_FOUND
              ? 0
              : centres[i] + (long) offsets[i] * stride(fields, field);
      // An h that the bound rules out, or that it could not confirm, is not worth testing.
      double h = (double) (order << fields.twoRank[field]);
      orders[field] = h <= fields.bound[field] && 2 * h > fields.bound[field] ? (int) order : 0;
    }
    return count;
  }

  private void listPrimes(SearchBatch fields, int count) {
    open = 0;
    for (int i = 0; i < count; i++) {
      int field = places[i];
      if (orders[field] > 0) {
        for (long p : Primes.dividing(orders[field] >> fields.fourRank[field])) {
          fieldOf[open] = field;
          primeOf[open++] = (int) p;
        }
      }
    }
  }

  /**
   * Tries one more prime form on each open prime. For that of the search, g^M = 1 is known already.
   */
  private void test(SearchBatch fields, int skipped, boolean searched) {
    for (int i = 0; i < open; i++) {
      testN[i] = fields.n[fieldOf[i]];
      testExponents[i] =
          primeOf[i] == 2
              ? orders[fieldOf[i]] >> fields.fourRank[fieldOf[i]]
              : orders[fieldOf[i]] / primeOf[i];
    }
    shownCount = 0;
    // The square of f^e is 1 just when f^e is ambiguous.
    powers.raise(
        testN,
        testExponents,
        open,
        skipped,
        (i, a, b, c) -> {
          Powers.requireDiscriminant(testN[i], a, b, c);
          shown[shownCount] = fieldOf[i];
          int proved = Powers.isAmbiguous(a, b, c) ? 0 : 1;
          shownCount += proved;
          primeOf[i] *= 1 - proved;
        });
    if (!searched) {
      for (int j = 0; j < shownCount; j++) {
        testN[j] = fields.n[shown[j]];
        testExponents[j] = orders[shown[j]];
      }
      powers.raise(
          testN,
          testExponents,
          shownCount,
          skipped,
          (j, a, b, c) -> {
            Powers.requireDiscriminant(testN[j], a, b, c);
            orders[shown[j]] *= Powers.isAmbiguous(a, b, c) ? 1 : 0;
          });
    }
    int kept = 0;
    for (int i = 0; i < open; i++) {
      fieldOf[kept] = fieldOf[i];
      primeOf[kept] = primeOf[i];
      kept += primeOf[i] > 0 && orders[fieldOf[i]] > 0 ? 1 : 0;
    }
    open = kept;
  }
}
