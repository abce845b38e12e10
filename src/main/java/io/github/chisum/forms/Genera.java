package io.github.chisum.forms;

import io.github.chisum.Internal;
import io.github.chisum.arithmetic.Kronecker;
import io.github.chisum.arithmetic.Primes;
import java.math.BigInteger;
import java.util.Comparator;
import java.util.List;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** Gauss's genera. Two classes have the same genus just when their quotient is a square. */
@Internal
public final class Genera {
  private Genera() {}

  /** Returns the prime discriminants whose characters tell the genera apart, by ascending size. */
  public static List<BigInteger> characters(ProvedOrder order) {
    BigInteger n = order.discriminant().negate();
    // For N = 4m, the characters at 2 depend on m mod 8.
    LongStream even =
        switch (n.testBit(0) ? 3 : n.intValue() >> 2 & 7) {
          case 0 -> LongStream.of(-4, 8);
          case 1, 4, 5 -> LongStream.of(-4);
          case 2 -> LongStream.of(-8);
          case 6 -> LongStream.of(8);
          default -> LongStream.empty();
        };
    Stream<BigInteger> odd =
        Stream.concat(
                order.primesOfField().stream(),
                LongStream.of(Primes.dividing(order.conductor())).mapToObj(BigInteger::valueOf))
            .filter(p -> p.testBit(0))
            .distinct()
            .map(p -> p.testBit(1) ? p.negate() : p);
    return Stream.concat(even.mapToObj(BigInteger::valueOf), odd)
        .sorted(Comparator.comparing(BigInteger::abs))
        .toList();
  }

  /** A prime of D that divides a divides b too, and so not c, which is also a value of the form. */
  public static long[] values(List<BigInteger> characters, BigForm form) {
    return characters.stream()
        .mapToLong(
            d -> {
              int atA = Kronecker.symbol(d, form.a().longValueExact());
              return atA != 0 ? atA : Kronecker.symbol(d, form.c().mod(d.abs()).longValueExact());
            })
        .toArray();
  }
}
