package io.github.chisum.forms;

import static java.math.BigInteger.valueOf;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.github.chisum.Progress;
import io.github.chisum.Run;
import io.github.chisum.arithmetic.Kronecker;
import io.github.chisum.arithmetic.Primes;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

/** Representations, genera, logarithms and radicands, against their definitions. */
class FamiliesTest {
  private static List<List<BigInteger>> solutions(long a, long b, long c, long n) {
    return Representations.of(valueOf(a), valueOf(b), valueOf(c), n);
  }

  @Test
  void representationsAreAllThePointsOfABox() {
    SplittableRandom random = new SplittableRandom(52);
    List<long[]> forms =
        new ArrayList<>(
            List.of(
                new long[] {1, 1, 1},
                new long[] {1, 0, 1},
                new long[] {3, 3, 1},
                new long[] {1, 0, 81},
                new long[] {4, 4, 17},
                new long[] {2, -2, 2},
                new long[] {5, -3, 5},
                new long[] {1, 0, 64}));
    while (forms.size() < 40) {
      long[] f = {random.nextInt(1, 16), random.nextInt(-20, 21), random.nextInt(1, 16)};
      if (f[1] * f[1] < 4 * f[0] * f[2]) {
        forms.add(f);
      }
    }
    for (long[] f : forms) {
      int most = 40_000;
      long box =
          1 + (long) Math.sqrt(4.0 * most * Math.max(f[0], f[2]) / (4 * f[0] * f[2] - f[1] * f[1]));
      Map<Long, List<List<BigInteger>>> naive = new HashMap<>();
      for (long x = -box; x <= box; x++) {
        for (long y = -box; y <= box; y++) {
          long n = f[0] * x * x + f[1] * x * y + f[2] * y * y;
          if (n <= most) {
            naive
                .computeIfAbsent(n, absent -> new ArrayList<>())
                .add(List.of(valueOf(x), valueOf(y)));
          }
        }
      }
      for (long n = -1; n <= most; n += n < 200 ? 1 : n < 20_000 ? 36 : 11) {
        assertThat(solutions(f[0], f[1], f[2], n))
            .as("%s = %d", Arrays.toString(f), n)
            .isEqualTo(naive.getOrDefault(n, List.of()));
      }
    }
  }

  /** Jacobi: 10^18 = 2^18·5^18 is a sum of two squares in 4·19 ways. */
  @Test
  void representationsReachTheirLimit() {
    assertThat(solutions(1, 0, 1, 1_000_000_000_000_000_000L)).hasSize(76);
    long p = 999_999_937;
    assertThat(solutions(1, 0, p * p, p * p)).hasSize(4);
    assertThatThrownBy(() -> solutions(1, 0, 1, 1_000_000_000_000_000_001L))
        .hasMessageContaining("up to 10^18");
    assertThatThrownBy(() -> solutions(1, 3, 1, 5))
        .hasMessageContaining("discriminant is not negative");
    assertThatThrownBy(() -> solutions(-1, 0, -1, 5)).hasMessageContaining("values are negative");
  }

  @Test
  void aGenusIsACosetOfTheSquaresAndALogarithmIsItsExponents() {
    for (long n = 3; n < 1500; n += n % 4 == 0 ? 3 : 1) {
      long[] orders = ClassGroup.invariantsOfOrder(-n);
      List<Form> all = Generators.allForms(-n, orders);
      List<Form> generators = ClassGroup.generatorsOfOrder(-n);
      Set<Form> squares = all.stream().map(f -> f.times(f)).collect(Collectors.toSet());
      assertThat(BigClassGroup.genusCharacters(valueOf(-n)))
          .hasSize(ClassGroup.rank(orders, 2) + 1);
      Form other = all.get(all.size() / 2);
      for (Form f : all) {
        assertThat(Arrays.equals(f.genus(), other.genus()))
            .as("%s", f)
            .isEqualTo(squares.contains(f.times(other.inverse())));
        long[] log = f.log();
        Form product = all.get(0);
        for (int i = 0; i < log.length; i++) {
          assertThat(log[i]).isBetween(0L, orders[i] - 1);
          product = product.times(generators.get(i).power(log[i]));
        }
        assertThat(product).isEqualTo(f);
      }
    }
  }

  @Test
  void rhoFindsTheExponentThatWasPutIn() {
    ProvedOrder order = ProvedOrder.of(valueOf(-1_000_000_000_000_000_003L), Progress.NONE);
    long[] primes = Primes.dividing(order.classNumber());
    long p = primes[primes.length - 1];
    BigForm base = order.generators().get(0).power(order.invariants()[0] / p);
    for (long k : new long[] {0, 1, p / 3, p - 1}) {
      assertThat(
              new Logarithms(order)
                  .byRho(p, base.inWords(), base.power(k).inWords(), Progress.NONE))
          .isEqualTo(k);
    }
  }

  @Test
  void aRadicandLosesItsSquares() {
    for (long m = 1; m < 500; m++) {
      long free = m;
      for (long k = 2; k * k <= m; k++) {
        while (free % (k * k) == 0) {
          free /= k * k;
        }
      }
      for (BigInteger f :
          List.of(BigInteger.ONE, BigInteger.TEN.pow(30), valueOf(1_000_000_007).pow(3))) {
        assertThat(BigClassGroup.fieldDiscriminant(valueOf(-m).multiply(f.pow(2))))
            .isEqualTo(free % 4 == 3 ? -free : -4 * free);
      }
    }
    assertThat(Run.ok("classno", "--radicands", "9000000000000000027", "--format", "csv").out())
        .contains("-1000000000000000003,");
    assertThat(
            BigClassGroup.fieldDiscriminant(
                valueOf(-1_000_000_000_039L).multiply(valueOf(1_000_003).pow(2))))
        .isEqualTo(-1_000_000_000_039L);
    assertThatThrownBy(() -> BigClassGroup.fieldDiscriminant(BigInteger.TWO))
        .hasMessageContaining("must be negative");
    assertThatThrownBy(
            () ->
                BigClassGroup.fieldDiscriminant(
                    BigInteger.ONE.subtract(BigInteger.ONE.shiftLeft(127))))
        .hasMessageContaining("out of reach");
  }

  /** These are the series of Leibniz, and its like for −3. */
  @Test
  void lValuesCountTheUnits() {
    assertThat(BigClassGroup.lValue(valueOf(-4))).isCloseTo(Math.PI / 4, within(1e-15));
    assertThat(BigClassGroup.lValue(valueOf(-3))).isCloseTo(Math.PI / Math.sqrt(27), within(1e-15));
    double series =
        LongStream.range(1, 2_300_000)
            .mapToDouble(k -> Kronecker.symbol(-23, k) / (double) k)
            .sum();
    assertThat(BigClassGroup.lValue(valueOf(-23))).isCloseTo(series, within(1e-5));
  }

  @Test
  void formsMayHave8192Bits() {
    for (int bits : new int[] {125, 8189}) {
      BigForm f = BigForm.of(BigInteger.TWO, BigInteger.ONE, BigInteger.ONE.shiftLeft(bits));
      assertThat(f.power(2))
          .isEqualTo(BigForm.of(valueOf(4), BigInteger.ONE, BigInteger.ONE.shiftLeft(bits - 1)));
      // The form (2^(bits + 1), 1, 1) is principal.
      assertThat(f.power(bits + 1).isIdentity()).isTrue();
      assertThat(f.power(-bits))
          .isEqualTo(f)
          .isEqualTo(BigForm.ofPrime(f.discriminant(), 2).orElseThrow());
      assertThatThrownBy(f::log).hasMessageContaining("at most 10^36");
    }
    assertThatThrownBy(
            () -> BigForm.of(BigInteger.TWO, BigInteger.ONE, BigInteger.ONE.shiftLeft(8190)))
        .hasMessageContaining("8,192 bits at most, not 8193");
    assertThatThrownBy(() -> BigForm.of(valueOf(2), valueOf(2), valueOf(4)))
        .hasMessageContaining("share the factor 2");
  }

  @Test
  void explainGroupsTheFormsByGenus() {
    assertThat(Run.ok("explain", "-5460").out())
        .contains(
            "in 16 genera, by the signs of (-3/·) (-4/·) (5/·) (-7/·) (13/·)",
            "+ + + + +   (1, 0, 1365)\n");
    assertThat(Run.ok("explain", "-56").out())
        .contains("+ +   (1, 0, 14)  (2, 0, 7)\n  − −   (3, -2, 5)  (3, 2, 5)\n");
  }

  @Test
  void sqlHasThemAll() {
    assertThat(
            Run.ok(
                    "sql",
                    "SELECT exact_power(-10, 37), exact_power(-1, 1e15 + 1), exact_power(0, 0),"
                        + " try_exact_power(10, 38), try_field_discriminant(5), representations(1,"
                        + " 0, 5, 5), genus_characters(-32), try_p_rank(array(2), 4)",
                    "--format",
                    "csv")
                .out())
        .endsWith("-1" + "0".repeat(37) + ",-1,1,,,\"[[0,-1],[0,1]]\",\"[-4,8]\",\n");
  }
}
