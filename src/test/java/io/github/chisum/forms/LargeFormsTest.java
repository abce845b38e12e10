package io.github.chisum.forms;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.chisum.Naive;
import io.github.chisum.Progress;
import io.github.chisum.arithmetic.Int128;
import io.github.chisum.arithmetic.Integers;
import io.github.chisum.arithmetic.Large;
import io.github.chisum.arithmetic.Primes;
import io.github.chisum.engine.checks.SizeCheck;
import io.github.chisum.forms.bounds.ClassNumberBound;
import io.github.chisum.forms.bounds.LargeBounds;
import io.github.chisum.forms.bounds.PrimeSegment;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

/** The fast arithmetic past 10^18, judged by the plain one in BigInteger. */
class LargeFormsTest {
  private static PlainForm plain(BigForm form) {
    return new PlainForm(form.a(), form.b(), form.c());
  }

  @Test
  void bothCompositionsAgreeWithTheSmallOneOnEveryPairOfSmallForms() {
    for (long n = 3; n < 900; n += n % 4 == 0 ? 3 : 1) {
      for (Form f : Naive.forms(n)) {
        assertThat(BigForm.of(f).inverse()).isEqualTo(BigForm.of(f.inverse()));
        for (Form g : Naive.forms(n)) {
          BigForm product = BigForm.of(f).times(BigForm.of(g));
          assertThat(product.toString()).isEqualTo(f.times(g).toString());
          assertThat(plain(product)).isEqualTo(plain(BigForm.of(f)).times(plain(BigForm.of(g))));
        }
      }
    }
  }

  /**
   * The factors are small and large, equal and inverse, and share their primes, in fields and in
   * orders up to the limit.
   */
  @Test
  void theFastCompositionAgreesWithThePlainOne() {
    Random random = new Random(42);
    for (int trial = 0; trial < 120; trial++) {
      BigInteger size =
          trial % 2 == 0
              ? Large.LIMIT.subtract(new BigInteger(60, random))
              : new BigInteger(20 + random.nextInt(99), random).add(BigInteger.valueOf(1 << 20));
      BigInteger square = BigInteger.valueOf(trial % 5 == 0 ? 36 : 1);
      BigInteger d =
          size.divide(square)
              .shiftRight(2)
              .shiftLeft(2)
              .subtract(BigInteger.valueOf(trial % 3 == 0 ? 0 : 1))
              .multiply(square)
              .negate();
      List<BigForm> forms = new ArrayList<>(List.of(BigForm.identity(d)));
      Arrays.stream(Primes.upTo(60)).forEach(p -> BigForm.ofPrime(d, p).ifPresent(forms::add));
      for (int step = 0; step < 400; step++) {
        BigForm f = forms.get(forms.size() - 1 - random.nextInt(Math.min(3, forms.size())));
        BigForm g =
            forms.get(
                random.nextBoolean()
                    ? random.nextInt(forms.size())
                    : Math.max(0, forms.size() - 1 - random.nextInt(3)));
        g = random.nextInt(8) == 0 ? g.inverse() : g;
        BigForm product = f.times(g);
        assertThat(plain(product)).as("%s times %s", f, g).isEqualTo(plain(f).times(plain(g)));
        forms.add(product);
      }
    }
  }

  @Test
  void remaindersAreThoseOfBigInteger() {
    Random random = new Random(128);
    for (int trial = 0; trial < 100_000; trial++) {
      long m = 1 + (random.nextLong() >>> 4 + random.nextInt(60));
      long x = trial % 4 == 0 ? m : random.nextLong() % m;
      long y = trial % 3 == 0 ? -(1L << 61) : random.nextLong() >> 2;
      BigInteger wide = new BigInteger(119, random);
      assertThat(Int128.multiplyMod(x, y, m))
          .isEqualTo(
              BigInteger.valueOf(x)
                  .multiply(BigInteger.valueOf(y))
                  .mod(BigInteger.valueOf(m))
                  .longValue());
      assertThat(Int128.of(wide).mod(m)).isEqualTo(wide.mod(BigInteger.valueOf(m)).longValue());
    }
  }

  @Test
  void aPrimeHasAFormJustIfAPrimitiveFormTakesIt() {
    for (long n = 3; n < 400; n += n % 4 == 0 ? 3 : 1) {
      for (int p : Primes.upTo(100)) {
        Optional<String> expected = Optional.empty();
        for (long b = 0; b <= p && expected.isEmpty(); b++) {
          long c = (b * b + n) / (4 * p);
          if (4 * p * c == b * b + n && Integers.gcd(Integers.gcd(p, b), c) == 1) {
            expected = Optional.of(Form.of(p, b, c).toString());
          }
        }
        assertThat(BigForm.ofPrime(BigInteger.valueOf(-n), p).map(BigForm::toString))
            .isEqualTo(expected);
      }
    }
  }

  @Test
  void theSymbolsOfASegmentAreEulers() {
    BigInteger n = Large.LIMIT.subtract(BigInteger.valueOf(5));
    PrimeSegment segment = new PrimeSegment(n, PrimeSegment.WIDTH);
    for (long from :
        new long[] {3, (1L << 31) - 5003, (1L << 31) - 2001, (1L << 33) - 2001, (1L << 38) + 1}) {
      segment.fill(from, from + 5000, Primes.upTo(1 << 20));
      assertThat(Arrays.copyOf(segment.primes, segment.size))
          .isEqualTo(
              LongStream.rangeClosed(from, from + 5000)
                  .filter(p -> BigInteger.valueOf(p).isProbablePrime(20))
                  .toArray());
      for (int i = 0; i < segment.size; i++) {
        assertThat(segment.chi[i])
            .isEqualTo((byte) SizeCheck.chiByEuler(n.negate(), segment.primes[i]));
      }
    }
    segment.fill(3, PrimeSegment.WIDTH + 2, Primes.upTo(1000));
    assertThat(segment.size).as("the primes below 2^18, but for 2").isEqualTo(22_999);
  }

  /**
   * The bounds are good for any N, so they can be compared with the exact count where that is in
   * reach.
   */
  @Test
  void everyBoundIsAtLeastTheExactCountOfForms() {
    for (long n : Naive.fields(4_000_000_000_000L, 4_000_000_000_040L)) {
      LargeBounds bounds = new LargeBounds(BigInteger.valueOf(n), Progress.NONE);
      long exact = ClassNumberBound.exactSum(n);
      do {
        assertThat(bounds.bound()).isGreaterThanOrEqualTo(exact);
      } while (bounds.tighten());
      assertThat(bounds.bound()).isLessThan(exact * 5 / 4);
    }
  }
}
