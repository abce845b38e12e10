package io.github.chisum.arithmetic;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.chisum.Naive;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class KroneckerTest {
  @ParameterizedTest
  @CsvSource({
    "-1,3,-1",
    "0,1,1",
    "-4,1,1",
    "-6,-11,-1",
    "0,4294967297,0",
    "-9223372036854775808,3,1",
    "7,-9223372036854775808,1",
    "3,-9223372036854775808,-1"
  })
  void getsTheCasesThatTripOthers(long a, long n, int symbol) {
    assertThat(Kronecker.symbol(a, n)).isEqualTo(symbol);
  }

  @Test
  void followsEulersCriterionOnSmallArguments() {
    for (int a = -120; a <= 120; a++) {
      for (int n = -120; n <= 120; n++) {
        assertThat(Kronecker.symbol(a, n)).as("(%d/%d)", a, n).isEqualTo(Naive.kronecker(a, n));
      }
    }
  }

  @Property(seed = "1")
  void followsItOnLargeOnes(@ForAll long a, @ForAll int n) {
    assertThat(Kronecker.symbol(a, n)).isEqualTo(Naive.kronecker(a, n));
  }

  @Property(seed = "2")
  void isMultiplicativeBelow(
      @ForAll long a, @ForAll @IntRange(min = 1) int m, @ForAll @IntRange(min = 1) int n) {
    assertThat(Kronecker.symbol(a, (long) m * n))
        .isEqualTo(Naive.kronecker(a, m) * Naive.kronecker(a, n));
  }
}
