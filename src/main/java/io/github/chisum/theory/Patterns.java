package io.github.chisum.theory;

import io.github.chisum.arithmetic.Kronecker;
import io.github.chisum.arithmetic.Order;
import io.github.chisum.arithmetic.Primes;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** The values of χ at the primes of a base, and the N that have them. */
final class Patterns {
  private Patterns() {}

  /** Returns every way to give the primes these values. That of the least prime changes fastest. */
  static List<SortedMap<Integer, Integer>> all(int base, int... values) {
    List<SortedMap<Integer, Integer>> patterns = List.of(new TreeMap<>());
    for (long p : Primes.dividing(base)) {
      List<SortedMap<Integer, Integer>> longer = new ArrayList<>();
      for (int value : values) {
        for (SortedMap<Integer, Integer> start : patterns) {
          SortedMap<Integer, Integer> pattern = new TreeMap<>(start);
          pattern.put((int) p, value);
          longer.add(Collections.unmodifiableSortedMap(pattern));
        }
      }
      patterns = longer;
    }
    return patterns;
  }

  /** Returns χ(m) for a divisor m of the base. */
  static int at(Map<Integer, Integer> pattern, int m) {
    int value = 1;
    for (Map.Entry<Integer, Integer> prime : pattern.entrySet()) {
      for (int rest = m; rest % prime.getKey() == 0; rest /= prime.getKey()) {
        value *= prime.getValue();
      }
    }
    return value;
  }

  /** Returns the least modulus at which N decides χ on the primes of a base. */
  static int modulus(int base) {
    return (int)
        Arrays.stream(Primes.dividing(base))
            .map(p -> p == 2 ? 8 : p)
            .reduce(1, Math::multiplyExact);
  }

  /** Returns the residues of the N that have a pattern. */
  static List<Integer> residues(int base, Map<Integer, Integer> pattern) {
    return IntStream.range(0, modulus(base))
        .filter(n -> base % 2 == 1 || Order.hasResidue(n))
        .filter(
            n -> pattern.keySet().stream().allMatch(p -> Kronecker.symbol(-n, p) == at(pattern, p)))
        .boxed()
        .toList();
  }
}
