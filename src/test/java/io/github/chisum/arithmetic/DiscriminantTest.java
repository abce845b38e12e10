package io.github.chisum.arithmetic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.chisum.Naive;
import java.math.BigInteger;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.LongRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DiscriminantTest {
  @Test
  void knowsTheFundamentalOnes() {
    for (long n = 0; n < 20_000; n++) {
      assertThat(Discriminant.isFundamental(-n)).as("-%d", n).isEqualTo(Naive.isField(n));
    }
    assertThat(Discriminant.isFundamental(-3L * 1_000_003 * 1_000_003)).isFalse();
    assertThat(Discriminant.isFundamental(Long.MIN_VALUE)).isFalse();
    assertThat(Discriminant.isFundamental(5)).isFalse();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "-5|Q(√-5) has D = -20",
        "-12|2²·(-3)",
        "-1|has D = -4",
        "-18|has D = -8",
        "0|not the discriminant",
        "-1000000000000000003|at most 10^18"
      })
  void refusesTheRestWithTheLikelyIntent(long d, String reason) {
    assertThatThrownBy(() -> new Discriminant(d))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(reason);
  }

  @Test
  void splitsIntoPrimeDiscriminants() {
    assertThat(new Discriminant(-420).primeDiscriminants()).containsExactly(-4, -3, 5, -7);
    assertThat(new Discriminant(-40).primeDiscriminants()).containsExactly(-8, 5);
    assertThat(new Discriminant(-56).primeDiscriminants()).containsExactly(8, -7);
  }

  @Property(seed = "3")
  void squareRootsAreExact(@ForAll @LongRange long n) {
    assertThat(Integers.floorSqrt(n)).isEqualTo(BigInteger.valueOf(n).sqrt().longValue());
  }
}
