package io.github.chisum.forms;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.chisum.Naive;
import io.github.chisum.arithmetic.Discriminant;
import io.github.chisum.arithmetic.Primes;
import io.github.chisum.engine.series.Series;
import io.github.chisum.forms.bounds.ClassNumberBound;
import io.github.chisum.forms.bounds.PrimeBins;
import io.github.chisum.forms.bounds.SmallBounds;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * The plain version of shanks. Class numbers are judged by counting reduced forms, or by the
 * series.
 */
class SubgroupSearchTest {
  @Test
  void everyBoundHoldsAndEveryLevelFindsTheGroup() {
    for (long n : Naive.fields(3, 6000)) {
      Discriminant d = new Discriminant(-n);
      long h = Naive.classNumber(n);
      for (int level = 0; level <= SmallBounds.LAST_RESORT; level++) {
        SmallBounds bounds = new SmallBounds(n, level);
        SubgroupSearch<Form> search = SubgroupSearch.of(d, bounds);
        assertThat(bounds.bound()).as("-%d", n).isGreaterThanOrEqualTo(h);
        assertThat(ClassGroup.order(search.findWholeGroup())).as("-%d", n).isEqualTo(h);
      }
    }
  }

  @Test
  void theExactSumCountsRootsAndIsBelowTwiceH() {
    for (long n : Naive.fields(3, 4000)) {
      long roots = 0;
      for (long a = 1; 3 * a * a <= n; a++) {
        for (long b = 0; b < 2 * a; b++) {
          roots += (b * b + n) % (4 * a) == 0 ? 1 : 0;
        }
      }
      assertThat(ClassNumberBound.exactSum(n))
          .isEqualTo(roots)
          .isLessThan(2 * Naive.classNumber(n));
    }
  }

  /** In turn: small L(1, χ), great L(1, χ), h = 577², high 3-rank, high 4-rank, and ten primes. */
  @ParameterizedTest
  @ValueSource(
      longs = {
        163,
        77683,
        71837718283L,
        30059924764123L,
        2570169839L,
        328878692999L,
        1000000050227L,
        3321607,
        653329427,
        5L * 29 * 109 * 281 * 1531,
        4 * 3234846615L * 31
      })
  void hardCasesAgreeWithTheSeriesAtEveryLevel(long n) {
    Discriminant d = new Discriminant(-n);
    long h = Series.sums(d, 1).h();
    for (int level = 0; level <= SmallBounds.LAST_RESORT; level++) {
      assertThat(SubgroupSearch.of(d, new SmallBounds(n, level)).findWholeGroup())
          .isEqualTo(ClassGroup.invariants(d, h));
    }
  }

  @Test
  void aBoundThatIsTooWeakIsTightened() {
    int[] taken = new int[SmallBounds.LAST_RESORT + 1];
    for (long from : new long[] {3, 1_000_000, 100_000_000}) {
      for (long n : Naive.fields(from, from + 30_000)) {
        SmallBounds bounds = new SmallBounds(n, 0);
        SubgroupSearch<Form> search = SubgroupSearch.of(new Discriminant(-n), bounds);
        long h = ClassGroup.order(search.findWholeGroup());
        taken[bounds.level()]++;
        if (bounds.level() > 0) {
          assertThat(h).isEqualTo(Series.sums(new Discriminant(-n), 1).h());
        }
      }
    }
    assertThat(taken[1]).isPositive().isLessThan(taken[0] / 20);
  }

  /** The groups are from quadclassunit in PARI/GP 2.15.2. */
  @Test
  void groupsReachTheLimit() {
    assertThat(ClassGroup.invariants(new Discriminant(-999999999999999991L)))
        .containsExactly(36374764, 2, 2, 2, 2);
    assertThat(ClassGroup.invariants(new Discriminant(-999999999999999988L)))
        .containsExactly(112389450, 2);
    assertThat(ClassGroup.invariants(new Discriminant(-132958087830686827L)))
        .containsExactly(19412108);
  }

  /** Each bin's count, summed from below, must reach the true number of primes. */
  @Test
  void theBinsCountEveryPrime() {
    int[] primes = Primes.upTo(1 << 24);
    for (int m : new int[] {7, 12, 48}) {
      PrimeBins bins = PrimeBins.of(1024, m);
      long counted = bins.size();
      for (int j = 0; j < 24 * m; j++) {
        counted += bins.unlisted(j);
        int below =
            Math.abs(
                Arrays.binarySearch(primes, (int) Math.ceil(Math.pow(2, (j + 1.0) / m)) - 1) + 1);
        assertThat(counted).as("bin %d of %d", j, m).isGreaterThanOrEqualTo(below);
      }
    }
  }

  @Test
  void theOrderOfAFormIsItsLeastPowerThatIsOne() {
    for (long n : Naive.fields(3, 800)) {
      for (Form form : Naive.forms(n)) {
        long order = 1;
        for (Form power = form; !power.isIdentity(); power = power.times(form)) {
          order++;
        }
        assertThat(form.order()).isEqualTo(order);
      }
    }
  }

  @Test
  void aFormCanBeSerialized() throws Exception {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
      out.writeObject(Form.of(2, 1, 3));
    }
    Form copy =
        (Form) new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())).readObject();
    assertThat(copy.times(copy)).isEqualTo(Form.of(2, -1, 3));
  }

  /** A finite abelian group is known by how many elements each exponent sends to 1. */
  @Test
  void theGroupOfAnOrderIsThatOfAllItsPrimitiveForms() {
    for (long n = 3; n <= 2500; n += n % 4 == 3 ? 1 : 3) {
      List<Form> forms = primitiveForms(n);
      long[] group = ClassGroup.invariantsOfOrder(-n);
      assertThat(ClassGroup.order(group)).as("-%d", n).isEqualTo(forms.size());
      for (long k = 2; k <= forms.size(); k++) {
        long exponent = k;
        if (forms.size() % k == 0) {
          assertThat(forms.stream().filter(form -> form.power(exponent).isIdentity()).count())
              .as("-%d", n)
              .isEqualTo(
                  Arrays.stream(group)
                      .reduce(1, (product, factor) -> product * gcd(factor, exponent)));
        }
      }
    }
    assertThat(ClassGroup.invariantsOfOrder(-7392)).containsExactly(2, 2, 2, 2);
  }

  private static List<Form> primitiveForms(long n) {
    List<Form> forms = new ArrayList<>();
    for (long a = 1; 3 * a * a <= n; a++) {
      for (long b = 1 - a; b <= a; b++) {
        long c = (n + b * b) / (4 * a);
        if (4 * a * c == n + b * b && (c > a || (c == a && b >= 0)) && gcd(gcd(a, b), c) == 1) {
          forms.add(Form.of(a, b, c));
        }
      }
    }
    return forms;
  }

  private static long gcd(long a, long b) {
    return BigInteger.valueOf(a).gcd(BigInteger.valueOf(b)).longValue();
  }
}
