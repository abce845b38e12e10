package io.github.chisum.layers.extremes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.chisum.CheckFailedException;
import io.github.chisum.PlantedFaults;
import io.github.chisum.PlantedFaults.Call;
import io.github.chisum.PlantedFaults.Site;
import io.github.chisum.Progress;
import io.github.chisum.Run;
import io.github.chisum.arithmetic.Discriminant;
import io.github.chisum.arithmetic.Kronecker;
import io.github.chisum.arithmetic.Primes;
import io.github.chisum.arithmetic.Range;
import io.github.chisum.engine.path.PartialSums;
import io.github.chisum.engine.path.RealCharacter;
import io.github.chisum.engine.rows.Family;
import io.github.chisum.engine.rows.RowRequest;
import io.github.chisum.forms.ClassGroup;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** The search by a picture, against plain walks, published values and planted faults. */
class ExtremesSearchTest {
  private static RealCharacter character(long d) {
    return PartialSums.character(BigInteger.valueOf(d));
  }

  private static Extremes search(long d) {
    return ExtremesSearch.find(character(d), character(d).mean(), Progress.NONE);
  }

  private static Extremes byDefinition(long d) {
    Extremes found = new Extremes(0, 0, 0, 0, 0);
    long s = 0;
    for (long x = 1; x <= Math.abs(d) / 2; x++) {
      s += Kronecker.symbol(d, x);
      if (s > found.max() || s < found.min()) {
        found = found.then(new Extremes(s, x, s, x, s < 0 ? x : 0));
      }
    }
    return found;
  }

  /** So many fields have ties, maxima at N/2 and N/3, and sums that are never negative. */
  @Test
  void theSearchAgreesWithThePlainWalk() {
    PlainExtremes plain = new PlainExtremes();
    List<Extremes> all = new ArrayList<>();
    int count = Integer.getInteger("chisum.searches", 1000);
    for (long n :
        LongStream.concat(
                LongStream.range(300_000, 300_000 + 2 * count),
                LongStream.concat(
                    LongStream.range(9_000_000, 9_000_000 + count / 2),
                    LongStream.of(4 * 9_699_690, 4_849_845 * 23)))
            .toArray()) {
      if (Discriminant.isFundamental(-n)) {
        Discriminant d = new Discriminant(-n);
        all.add(search(-n));
        assertThat(all.get(all.size() - 1))
            .as("%d", n)
            .isEqualTo(plain.find(d, ClassGroup.classNumber(d)));
      }
    }
    assertThat(all)
        .anyMatch(one -> one.firstNegative() == 0)
        .anyMatch(one -> one.firstNegative() > 10_000);
  }

  @Test
  void realCharactersAreTheDefinition() {
    for (long d :
        new long[] {
          5, 8, 12, 13, 100_049, 4 * 255_255, 1_100_009, 8 * 250_013, 5 * 400_009, 1009 * 2017
        }) {
      assertThat(Extremes.ofEitherSign(BigInteger.valueOf(d), Progress.NONE))
          .as("%d", d)
          .isEqualTo(byDefinition(d));
    }
  }

  /** The greatest |S| for the odd primes is A177865 in the OEIS. */
  @Test
  void theSmallPrimesHaveThePublishedValues() {
    assertThat(
            IntStream.of(Primes.upTo(73))
                .skip(1)
                .mapToObj(
                    p ->
                        Extremes.ofEitherSign(
                            BigInteger.valueOf(p % 4 == 1 ? p : -p), Progress.NONE))
                .map(one -> (int) Math.max(one.max(), -one.min())))
        .containsExactly(1, 1, 2, 3, 2, 2, 3, 5, 3, 6, 4, 4, 5, 8, 5, 9, 4, 6, 10, 5);
  }

  /**
   * The first four are from walks over the whole half period, and the fourth maximum is in D.
   * Bernier, On asymptotics of some large character sums. The others are from a search in NumPy.
   */
  @ParameterizedTest
  @CsvSource({
    "100000007, '12758,41569182,-177,922081'",
    "4294967291, '105323,2146879461,-974,756908'",
    "5000000011, '56359,2002326924,-22544,972515066'",
    "7462642151, '235920,3589625338,0,0'",
    "100000000003, '287806,40001871636,-194408,19997137574'",
    "1000000000003, '758568,400845529080,-392418,198308922945'"
  })
  void highFieldsHaveTheKnownValues(long n, String values) {
    assertThat(Run.ok("classno", -n, "--extremes", "--format", "csv").out())
        .contains("," + values + ",");
  }

  private static Site site(String type, String method, Consumer<Call> spoil) {
    return new Site(
        type,
        method,
        call -> {
          spoil.accept(call);
          return call.result();
        });
  }

  private static void flipOne(Call call, int words, long[] minus, long[] nonzero) {
    int word = call.random().nextInt(words);
    minus[word] ^= Long.lowestOneBit(nonzero[word]);
  }

  static Stream<Site> sites() {
    return Stream.of(
        site(
            "engine.path.FareyArcs",
            "store",
            call -> {
              try {
                long[] table =
                    (long[]) PlantedFaults.field(call.receiver(), "table").get(call.receiver());
                table[(int) call.arguments()[0] >> 6] ^= 1L << (int) call.arguments()[0];
              } catch (ReflectiveOperationException e) {
                throw new IllegalStateException(e);
              }
            }),
        site(
            "engine.path.FareyArcs",
            "multiply",
            call ->
                flipOne(
                    call,
                    (int) call.arguments()[1],
                    (long[]) call.arguments()[2],
                    (long[]) call.arguments()[3])),
        // The coefficients change on their way into the transform.
        site(
            "engine.path.Picture",
            "fold",
            call -> ((double[]) call.arguments()[3])[2 + call.random().nextInt(20)] -= 0.05),
        // One value comes out of it too low, which could hide the maximum.
        site(
            "engine.path.Picture",
            "transform",
            call -> ((double[]) call.arguments()[0])[call.random().nextInt(1000)] -= 0.01),
        new Site("engine.path.Picture", "margin", call -> 0.0).lasting(1000),
        new Site("engine.path.Picture", "high", call -> (double) call.result() + 5000),
        new Site(
            "engine.path.SmoothedSums",
            "blockAt",
            call -> (double) call.result() + call.random().nextDouble() / 100),
        site(
            "layers.extremes.ExtremesScan",
            "addTerms",
            call -> {
              try {
                java.lang.reflect.Field max = PlantedFaults.field(call.receiver(), "max");
                max.setInt(call.receiver(), max.getInt(call.receiver()) + 2);
              } catch (ReflectiveOperationException e) {
                throw new IllegalStateException(e);
              }
            }));
  }

  @ParameterizedTest
  @MethodSource("sites")
  void aFaultFailsACheckOrChangesNoValue(Site site) {
    long d = -100_000_007;
    Extremes right = search(d);
    int caught = 0;
    try (PlantedFaults faults = new PlantedFaults(site)) {
      long calls = faults.countCalls(() -> search(d));
      Random random = new Random(51);
      for (int trial = 0; trial < 40; trial++) {
        faults.plant(trial == 0 ? 0 : random.nextLong(calls), random);
        try {
          assertThat(search(d)).isEqualTo(right);
        } catch (CheckFailedException e) {
          caught++;
        }
      }
    }
    assertThat(caught).isPositive();
  }

  @Test
  void aSampleIsJudgedByThePlainWalkInATwentiethOfTheTime() {
    ExtremesLayer layer = new ExtremesLayer();
    for (long from : new long[] {100_000_000, 4_000_000_000L}) {
      RowRequest rows =
          layer.blocks(new Range(from, from + 1_000_000), Family.ALL).get(1).wholeRows();
      Set<Long> samples = ExtremesChecks.samples(rows, 0);
      assertThat(samples.stream().mapToDouble(PlainExtremes::seconds).sum())
          .isPositive()
          .isLessThan(layer.cost(rows).seconds() / 20);
    }
    Discriminant d = new Discriminant(-100_000_007);
    assertThatThrownBy(
            () ->
                ExtremesChecks.checkSample(
                    d,
                    ClassGroup.classNumber(d),
                    new Extremes(12758, 41569182, 0, 0, 0),
                    Progress.NONE))
        .hasMessageContaining("are not those of the terms");
  }
}
