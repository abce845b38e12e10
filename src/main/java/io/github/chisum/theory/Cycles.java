package io.github.chisum.theory;

import java.util.BitSet;
import java.util.function.Consumer;

/** The B-cycles of section 2: the orbits of x → ⟨Bx⟩ on the numbers below N and prime to it. */
public final class Cycles {
  /**
   * One cycle. {@link Expansion#cycle} and {@link Expansion#period} list it from its first member.
   *
   * @param first its least member; when χ(B) = −1 it is normalised, and this is the least with χ =
   *     1
   * @param length e
   * @param digitSum Σ a_i over the period of first/N
   * @param alternatingSum Σ (−1)^i·a_i, with i counted from 1
   */
  public record Cycle(long first, long length, long digitSum, long alternatingSum) {}

  private Cycles() {}

  /** Visits the cycles by ascending first member. The walk keeps N bits, and no digit. */
  public static void forEach(Chi chi, int base, Consumer<Cycle> visitor) {
    Expansion expansion = new Expansion(chi.n(), base);
    boolean normalise = chi.at(base) == -1;
    BitSet seen = new BitSet((int) chi.n());
    for (int first = 1; first < chi.n(); first = seen.nextClearBit(first + 1)) {
      if (chi.at(first) == 1 || (chi.at(first) == -1 && !normalise)) {
        visitor.accept(walk(expansion, first, seen));
      }
    }
  }

  private static Cycle walk(Expansion expansion, long first, BitSet seen) {
    long length = 0;
    long digitSum = 0;
    long alternatingSum = 0;
    long x = first;
    do {
      seen.set((int) x);
      long digit = expansion.digit(x);
      length++;
      digitSum += digit;
      alternatingSum += length % 2 == 0 ? digit : -digit;
      x = expansion.remainder(x);
    } while (x != first);
    return new Cycle(first, length, digitSum, alternatingSum);
  }
}
