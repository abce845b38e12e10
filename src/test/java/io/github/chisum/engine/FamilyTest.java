package io.github.chisum.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.chisum.arithmetic.BadInputException;
import io.github.chisum.arithmetic.Range;
import io.github.chisum.engine.methods.Algorithms;
import io.github.chisum.engine.methods.Grid;
import io.github.chisum.engine.rows.Block;
import io.github.chisum.engine.rows.Detail;
import io.github.chisum.engine.rows.Family;
import io.github.chisum.engine.rows.FamilyCount;
import io.github.chisum.engine.rows.Method;
import io.github.chisum.engine.rows.RowRequest;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** A family has just the rows that a filter leaves of all the fields, whatever finds them. */
class FamilyTest {
  private static final List<List<Long>> SMALL = Computed.naive(3, 1500);

  /** Reads the residues itself, and tests primes by the JDK. */
  private static boolean isMember(long n, boolean primes, String classes) {
    List<Long> numbers = Stream.of(classes.split("[:,]")).map(Long::parseLong).toList();
    return numbers.subList(1, numbers.size()).contains(n % numbers.get(0))
        && (!primes || BigInteger.valueOf(n).isProbablePrime(40));
  }

  static Stream<Arguments> familiesAndRanges() {
    Random random = new Random(32);
    List<Arguments> cases = new ArrayList<>();
    for (Method method : List.of(Method.DIRECT, Method.SIEVE, Method.SERIES, Method.SHANKS)) {
      for (String classes : List.of("1:0", "3:0", "4:0", "8:3,7", "16:4,8", "10000:3,4,8")) {
        cases.add(Arguments.of(method, 3, 1500, false, classes));
      }
      cases.add(Arguments.of(method, 3, 1500, true, "1:0"));
      cases.add(Arguments.of(method, 3, 1500, true, "3:0,1"));
    }
    for (int i = 0; i < 18; i++) {
      Method method = i % 3 == 0 ? Method.SIEVE : Method.SHANKS;
      long from =
          1L << (method == Method.SIEVE ? 12 + random.nextInt(14) : 16 + random.nextInt(28));
      int modulus = 1 + random.nextInt(i % 2 == 0 ? 60 : 10_000);
      // The residues of a prime near the start, so that the family is not empty.
      long member =
          LongStream.iterate(from + 3, n -> n + 4)
              .filter(n -> isMember(n, true, "1:0"))
              .findFirst()
              .orElseThrow();
      cases.add(
          Arguments.of(
              method,
              member,
              member + (from < 1 << 26 ? 70_000 : 12_000),
              i % 4 < 2,
              modulus + ":" + member % modulus));
    }
    cases.add(Arguments.of(Method.SIEVE, 2_000_000, 4_300_000, true, "1:0"));
    cases.add(Arguments.of(Method.SHANKS, 1_000_000_000_000L, 1_000_000_150_000L, true, "1:0"));
    return cases.stream();
  }

  @ParameterizedTest
  @MethodSource("familiesAndRanges")
  void itsRowsAndItsCountAreThoseOfAFilter(
      Method method, long from, long to, boolean primes, String classes) {
    Block block = new Block(new Range(from, to), method);
    List<List<Long>> all =
        to == 1500 ? SMALL : Computed.rows(from, to, to < 1L << 30 ? Method.SIEVE : Method.SHANKS);
    List<List<Long>> expected =
        all.stream()
            .filter(row -> (!primes || row.get(2) == 1) && isMember(row.get(0), primes, classes))
            .toList();
    RowRequest request = new RowRequest(block, Family.of(primes, classes), Detail.TWELFTHS);
    assertThat(expected).isNotEmpty();
    assertThat(Computed.rows(request)).isEqualTo(expected);
    assertThat(request.count()).isEqualTo(expected.size());
    assertThat(
            Computed.rows(request.with(Detail.CLASS_NUMBERS)).stream()
                .map(row -> row.subList(0, 3))
                .toList())
        .isEqualTo(expected.stream().map(row -> row.subList(0, 3)).toList());
  }

  @Test
  void primesAreCountedAsPublished() {
    // A091099 in the OEIS: the primes of the form 4k + 3 below 10^8.
    assertThat(FamilyCount.of(Family.of(true, null), new Range(0, 100_000_000)))
        .isEqualTo(2_880_950);
  }

  @Test
  void aSparseFamilyHasFewBlocks() {
    Range range = new Range(3, 10_000_000_000L);
    assertThat(Grid.blocks(range, Method.AUTO, Family.of(false, "10000:7"), Detail.TWELFTHS))
        .hasSizeLessThan(20);
    Family primes = Family.of(true, null);
    assertThat(Grid.blocks(range, Method.SIEVE, primes, Detail.TWELFTHS))
        .allMatch(
            block ->
                Algorithms.heapBytes(new RowRequest(block, primes, Detail.TWELFTHS)) < 320L << 20);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "false|8:1|for D ≡ 1 write 8:7",
        "false|9:0|No field has N ≡ 0 mod 9",
        "true|8:4|No field has a prime N",
        "true|5:0|No field",
        "false|8:-7|For N ≡ -7 write 8:1, and for D ≡ -7 write 8:7",
        "false|8:15|from 0 to 7",
        "false|10001:3|from 1 to 10,000",
        "false|0:0|from 1 to 10,000",
        "false|8|write it like 8:7",
        "false|8:7,|write it like",
        "false|8:7:3|write it like"
      })
  void aClassWithoutAFieldIsRefused(boolean primes, String classes, String reason) {
    assertThatThrownBy(() -> Family.of(primes, classes))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(reason);
  }
}
