package io.github.chisum.theory;

import io.github.chisum.arithmetic.Discriminant;
import io.github.chisum.arithmetic.Order;
import io.github.chisum.arithmetic.Primes;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntFunction;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.fraction.BigFraction;

/** The tests of what {@link AllRelations} says, against sums that are added up term by term. */
final class RelationChecks {
  /** The solutions so far, by their base and their values of χ. */
  private final Map<List<Integer>, AllRelations.Solution> solved = new ConcurrentHashMap<>();

  private AllRelations.Solution solution(Chi chi, int base) {
    List<Integer> key =
        IntStream.concat(IntStream.of(base), Arrays.stream(Primes.dividing(base)).mapToInt(chi::at))
            .boxed()
            .toList();
    return solved.computeIfAbsent(key, absent -> AllRelations.of(base).solution(chi::at));
  }

  Optional<String> fromFreeSums(Chi chi, long h, int base) {
    long[] e = chi.intervalSums(base);
    List<Relations.Expression> sums = solution(chi, base).sums();
    return firstFalse(
        e, sums, k -> value(sums.get(k).ofFree(), j -> e[j]).add(sums.get(k).ofH().multiply(h)));
  }

  Optional<String> fromClassNumbers(Chi chi, long h, int base) {
    List<AllRelations.InClassNumbers> sums = solution(chi, base).inClassNumbers();
    Map<Integer, Long> known = new HashMap<>(Map.of(1, h));
    IntToLongFunction classNumber = t -> known.computeIfAbsent(t, absent -> ofOrder(-t * chi.n()));
    return firstFalse(
        chi.intervalSums(base), sums, k -> value(sums.get(k).coefficients(), classNumber));
  }

  private static long ofOrder(long discriminant) {
    Discriminant field = Order.field(discriminant);
    long conductor = Order.conductor(discriminant, field);
    return Order.classNumber(
        field.n(), ReducedForms.classNumber(field), conductor, Primes.dividing(conductor));
  }

  private static BigFraction value(
      Map<Integer, BigFraction> coefficients, IntToLongFunction values) {
    return coefficients.entrySet().stream()
        .map(term -> term.getValue().multiply(values.applyAsLong(term.getKey())))
        .reduce(BigFraction.ZERO, BigFraction::add);
  }

  private static Optional<String> firstFalse(
      long[] e, List<?> claims, IntFunction<BigFraction> claimed) {
    return IntStream.range(0, claims.size())
        .filter(k -> !claimed.apply(k).equals(new BigFraction(e[k])))
        .mapToObj(k -> "E_" + k + " = " + claims.get(k) + " is false, with E_" + k + " = " + e[k])
        .findFirst();
  }
}
