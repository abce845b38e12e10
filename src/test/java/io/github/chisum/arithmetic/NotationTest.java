package io.github.chisum.arithmetic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Locale;
import java.util.Random;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.LongRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NotationTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "1000000|1000000",
        "1e6|1000000",
        "2.5e8|250000000",
        "10^6|1000000",
        "2^32|4294967296",
        "2^28-1|268435455",
        "1_000_000|1000000",
        "1,000,000|1000000",
        "−163|-163",
        "-10^12-39|-1000000000039",
        "9007199254740993|9007199254740993",
        "2^63-1|9223372036854775807"
      })
  void readsNumbersExactly(String text, long value) {
    assertThat(Notation.number(text)).isEqualTo(value);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "2^64|too large",
        "2^63|too large",
        "9^9^9|not a number",
        "1e999999999|too large",
        "1e-999999999|not a number",
        "2.5|not a whole",
        "1,00|not a number",
        "ten|not a number",
        "0x10|not a number",
        "''|not a number"
      })
  void refusesTheRest(String text, String reason) {
    assertThatThrownBy(() -> Notation.number(text))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(reason);
  }

  @Test
  void readsRangesInNOrD() {
    assertThat(Notation.range(List.of("1e6"))).isEqualTo(new Range(3, 1_000_000));
    assertThat(Notation.range(List.of("-1e6", "-3"))).isEqualTo(new Range(3, 1_000_000));
    assertThatThrownBy(() -> Notation.range(List.of("9", "5"))).hasMessageContaining("swap them");
    assertThatThrownBy(() -> Notation.range(List.of("-9", "5")))
        .hasMessageContaining("differ in sign");
  }

  @Provide
  Arbitrary<String> scraps() {
    return Arbitraries.of(
            "0",
            "1",
            "9",
            "99",
            "999999999",
            "2^63",
            "^",
            "e",
            "-",
            "+",
            ".",
            ",",
            "_",
            "*",
            " ",
            "−",
            "x",
            "\0")
        .list()
        .ofMaxSize(8)
        .map(parts -> String.join("", parts));
  }

  @Property(seed = "4", tries = 5000)
  void anyTextGivesARangeOrARefusal(@ForAll("scraps") String from, @ForAll("scraps") String to) {
    for (List<String> bounds : List.of(List.of(to), List.of(from, to))) {
      try {
        Range range = Notation.range(bounds);
        assertThat(range.from()).isBetween(0L, range.to());
      } catch (BadInputException e) {
        assertThat(e.getMessage()).endsWith(".").hasLineCount(1);
      }
    }
  }

  @Property(seed = "5")
  void readsWhatJavaPrints(@ForAll @LongRange(min = -Long.MAX_VALUE) long n) {
    assertThat(Notation.number(String.format(Locale.ROOT, "%,d", n))).isEqualTo(n);
  }

  @Property(seed = "6")
  void rangesSubtractAsSetsDo(@ForAll long seed) {
    Random random = new Random(seed);
    List<Range> others =
        random.ints(5, 0, 90).mapToObj(from -> new Range(from, from + random.nextInt(12))).toList();
    List<Range> left = new Range(10, 80).minus(others);
    for (long n = 0; n < 110; n++) {
      long x = n;
      boolean kept =
          n >= 10 && n <= 80 && others.stream().noneMatch(one -> one.from() <= x && x <= one.to());
      assertThat(left.stream().filter(one -> one.contains(x)).count()).isEqualTo(kept ? 1 : 0);
    }
  }
}
