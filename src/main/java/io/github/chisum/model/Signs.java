package io.github.chisum.model;

import io.github.chisum.arithmetic.Kronecker;
import io.github.chisum.arithmetic.Primes;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.Stream;

/**
 * A pattern of χ at the primes of a base, written with a character -, 0 or + for each prime,
 * ascending.
 */
public final class Signs {
  private static final String CHARACTERS = "-0+";

  private Signs() {}

  /** Returns every pattern of a base, in the order of their text. */
  public static List<String> all(int base) {
    List<String> patterns = List.of("");
    for (int i = Primes.dividing(base).length; i > 0; i--) {
      patterns =
          patterns.stream()
              .flatMap(start -> Stream.of(start + "+", start + "-", start + "0"))
              .toList();
    }
    return patterns;
  }

  /** Returns the pattern of the discriminant −n. */
  public static String of(int base, long n) {
    StringBuilder signs = new StringBuilder();
    for (long p : Primes.dividing(base)) {
      signs.append(CHARACTERS.charAt(Kronecker.symbol(-n, p) + 1));
    }
    return signs.toString();
  }

  /** Returns χ at each prime of the base. */
  public static IntUnaryOperator chi(int base, String signs) {
    long[] primes = Primes.dividing(base);
    return p -> CHARACTERS.indexOf(signs.charAt(Arrays.binarySearch(primes, p))) - 1;
  }
}
