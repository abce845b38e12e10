package io.github.chisum.theory;

import java.util.List;
import java.util.stream.IntStream;

/** The tables of sections 4 and 5 as the paper prints them. {@link Relations} derives its own. */
final class ShortFormulas {
  private ShortFormulas() {}

  static List<Equation> halves(Chi chi) {
    return multiples(chi, 2, chi.n() % 8 == 7 ? 1 : 3);
  }

  static List<Equation> quarters(Chi chi) {
    return chi.n() % 8 == 7 ? multiples(chi, 4, 1, 0) : multiples(chi, 4, 0, 3);
  }

  static List<Equation> sixths(Chi chi) {
    return switch ((int) (chi.n() % 24)) {
      case 23 -> multiples(chi, 6, 1, 0, 0);
      case 11 -> multiples(chi, 6, 1, 0, 2);
      case 7 -> multiples(chi, 6, 1, 1, -1);
      default -> multiples(chi, 6, -1, 3, 1);
    };
  }

  static List<Equation> firstSixth(Chi chi) {
    return List.of(new Equation("|E_0(6)|", Math.abs(chi.intervalSum(0, 6)), 1));
  }

  /** The paper's entries, such as E_1 = h − E_0, with E_0 brought to the left. */
  static List<Equation> twelfths(Chi chi) {
    int[] ofH =
        switch ((int) (chi.n() % 24)) {
          case 23 -> new int[] {1, 0, 0, 1, -1};
          case 11 -> new int[] {1, -1, 1, 1, 1};
          case 7 -> new int[] {1, 0, 1, 0, -1};
          default -> new int[] {-1, 1, 2, 2, -1};
        };
    long[] e = chi.intervalSums(12);
    return List.of(
        new Equation("E_1(12) + E_0(12)", e[1] + e[0], ofH[0]),
        new Equation("E_2(12)", e[2], ofH[1]),
        new Equation("E_3(12)", e[3], ofH[2]),
        new Equation("E_4(12) + E_0(12)", e[4] + e[0], ofH[3]),
        new Equation("E_5(12) - E_0(12)", e[5] - e[0], ofH[4]));
  }

  static List<Equation> firstQuarter(Chi chi) {
    return multiples(chi, 4, 1);
  }

  static List<Equation> splitQuarter(Chi chi) {
    int inSixth = Math.floorMod(-chi.n(), 3) == 1 ? 1 : 0;
    return List.of(
        new Equation("S₁ = E_0(6)", chi.intervalSum(0, 6), inSixth),
        new Equation("S₂ = E_2(12)", chi.intervalSum(2, 12), 1 - inSixth));
  }

  /** The shortest of the sums above that gives h, for any D &lt; −4. */
  static List<Equation> shortest(Chi chi) {
    if (chi.n() % 2 == 0) {
      return firstQuarter(chi);
    }
    return chi.n() % 3 != 0 ? firstSixth(chi) : quarters(chi);
  }

  private static List<Equation> multiples(Chi chi, int base, int... ofH) {
    return IntStream.range(0, ofH.length)
        .mapToObj(k -> new Equation("E_" + k + "(" + base + ")", chi.intervalSum(k, base), ofH[k]))
        .toList();
  }
}
