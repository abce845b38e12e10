package io.github.chisum.forms.lanes;

/**
 * For each of many discriminants, finds a small k with f·g^k = 1. With m baby steps g^j, which also
 * serve as their inverses, the giant steps g^(2m) go outwards from f, up and down in turn. Searches
 * of a like length share the lanes.
 */
public final class BabyGiantSteps {
  /** The answer where the search has given up. */
  public static final int NOT_FOUND = Integer.MIN_VALUE;

  private static final int MOST_BABIES = 63;
  private static final int ROW = MOST_BABIES + 1;

  /** A search gives up at this multiple of the spread. */
  private static final int REACH = 6;

  private final FormLoops loops;
  private final Lanes lanes = new Lanes();
  private final LaneGroups groups = new LaneGroups(ROW);

  // For each search of the current group: a and b of its baby steps, its limit, its stride, and how
  // far it has got up and down.
  private final int[] babyA = new int[Lanes.SIZE * ROW];
  private final int[] babyB = new int[Lanes.SIZE * ROW];
  private final float[] limits = new float[Lanes.SIZE];
  private final FormArray giants = new FormArray(Lanes.SIZE);
  private final FormArray[] ends = {new FormArray(Lanes.SIZE), new FormArray(Lanes.SIZE)};
  private final int[] open = new int[Lanes.SIZE];

  public BabyGiantSteps(FormLoops loops) {
    this.loops = loops;
  }

  /**
   * Sets k[i] for each i below count, given the discriminant −n[i] and the typical size of that k.
   */
  public void search(long[] n, FormArray f, FormArray g, float[] spread, int count, int[] k) {
    groups.forEach(
        count,
        item -> babySteps(spread[item]),
        (babies, items, size) -> run(n, f, g, spread, babies, items, size, k));
  }

  /** Few numbers of steps are allowed, so that the lanes are full. */
  private static int babySteps(float spread) {
    int wanted = (int) Math.min(MOST_BABIES, 1.5 + Math.sqrt(0.8 * spread));
    return wanted & -Math.max(1, Integer.highestOneBit(wanted) / 2);
  }

  private void run(
      long[] n,
      FormArray f,
      FormArray g,
      float[] spread,
      int babies,
      int[] items,
      int size,
      int[] k) {
    float widest = 0;
    for (int i = 0; i < size; i++) {
      int item = items[i];
      widest = Math.max(widest, spread[item]);
      limits[i] = Lanes.limitFor(n[item]);
      ends[0].set(i, f.a[item], f.b[item], f.c[item]);
      ends[1].set(i, f.a[item], f.b[item], f.c[item]);
      open[i] = i;
      k[item] = NOT_FOUND;
    }
    takeBabySteps(g, items, babies, size);
    int left = dropFound(ends[0], 0, items, babies, size, k);
    for (int distance = 2 * babies;
        left > 0 && distance < REACH * widest + 8 * babies;
        distance += 2 * babies) {
      for (int side = 0; side < 2 && left > 0; side++) {
        takeGiantStep(ends[side], 1 - 2 * side, left);
        left = dropFound(ends[side], (1 - 2 * side) * distance, items, babies, left, k);
      }
    }
  }

  private void takeBabySteps(FormArray g, int[] items, int babies, int size) {
    System.arraycopy(limits, 0, lanes.balanced, 0, size);
    for (int i = 0; i < size; i++) {
      giants.set(i, g.a[items[i]], g.b[items[i]], g.c[items[i]]);
      lanes.a[i] = giants.a[i];
      lanes.b[i] = giants.b[i];
      lanes.c[i] = giants.c[i];
      babyA[i * ROW] = 1;
      babyB[i * ROW] = (int) giants.b[i] & 1;
    }
    for (int j = 1; j < babies; j++) {
      keepAndSetFactors(j, size);
      loops.multiply(lanes, size);
    }
    copyToGiants(size);
    keepAndSetFactors(babies, size);
    loops.multiply(lanes, size);
    copyToGiants(size);
  }

  /**
   * Stores the lanes as the baby steps g^j, and sets them up to be multiplied by what the giants
   * hold.
   */
  private void keepAndSetFactors(int j, int size) {
    for (int i = 0; i < size; i++) {
      babyA[i * ROW + j] = (int) lanes.a[i];
      babyB[i * ROW + j] = (int) lanes.b[i];
      lanes.setFactors(
          i, lanes.a[i], lanes.b[i], lanes.c[i], giants.a[i], giants.b[i], giants.c[i]);
    }
  }

  private void copyToGiants(int size) {
    System.arraycopy(lanes.a, 0, giants.a, 0, size);
    System.arraycopy(lanes.b, 0, giants.b, 0, size);
    System.arraycopy(lanes.c, 0, giants.c, 0, size);
  }

  private void takeGiantStep(FormArray end, int sign, int left) {
    for (int j = 0; j < left; j++) {
      int i = open[j];
      lanes.balanced[j] = limits[i];
      lanes.setFactors(
          j, end.a[i], end.b[i], end.c[i], giants.a[i], sign * giants.b[i], giants.c[i]);
    }
    loops.multiply(lanes, left);
    for (int j = 0; j < left; j++) {
      end.set(open[j], lanes.a[j], lanes.b[j], lanes.c[j]);
    }
  }

  /**
   * If f·g^distance is g^(±j), then k is distance ∓ j. Returns how many searches are still open.
   */
  private int dropFound(FormArray end, int distance, int[] items, int babies, int left, int[] k) {
    int kept = 0;
    for (int lane = 0; lane < left; lane++) {
      int i = open[lane];
      int a = (int) end.a[i];
      int b = (int) end.b[i];
      int j = 0;
      while (j <= babies
          && (babyA[i * ROW + j] != a || Math.abs(babyB[i * ROW + j]) != Math.abs(b))) {
        j++;
      }
      if (j <= babies) {
        k[items[i]] = distance + (babyB[i * ROW + j] == b ? -j : j);
      } else {
        open[kept++] = i;
      }
    }
    return kept;
  }
}
