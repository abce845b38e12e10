package io.github.chisum.engine.checks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.chisum.Naive;
import io.github.chisum.PlantedFaults;
import io.github.chisum.Run;
import io.github.chisum.arithmetic.ResidueTable;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SizeCheckTest {
  /** By PARI/GP 2.15.2, h(−N) is 31772. */
  private static final long N = 10_000_000_571L;

  @Test
  void everyTrueValueIsUsualAndNoHalfOrDoubleIs() {
    for (long n : Naive.fields(3, 4000)) {
      long h = Naive.classNumber(n);
      assertThat(SizeCheck.isUsual(n, h)).as("-%d", n).isTrue();
      assertThat(SizeCheck.isUsual(n, h / 2) || SizeCheck.isUsual(n, 2 * h)).as("-%d", n).isFalse();
    }
  }

  @Test
  void bothWaysToSettleAValueAcceptTheTrueOne() {
    assertThatCode(() -> SizeCheck.settle(N, 31_772, N, "h")).doesNotThrowAnyException();
    assertThatCode(() -> SizeCheck.requireWithinCount(N, 31_772, N, "h"))
        .doesNotThrowAnyException();
  }

  @ParameterizedTest
  @ValueSource(longs = {15_886, 7943, 63_544, 95_316})
  void bothRefuseADivisorOrAMultiple(long h) {
    assertThatThrownBy(() -> SizeCheck.check(N, h, N, "h"))
        .hasMessage("D = -" + N + ": h = " + h + ", but the series method gives 31772.");
    assertThatThrownBy(() -> SizeCheck.requireWithinCount(N, h, N, "h"))
        .hasMessageContaining("a count of forms");
  }

  /** This fault makes the search stop at a subgroup of index 2. */
  @Test
  void aWrongTableOfChiAtThreeGivesNoDivisorOfH() throws ReflectiveOperationException {
    ResidueTable table = ResidueTable.of(1);
    long[] bits = (long[]) PlantedFaults.field(table, "bits").get(table);
    long[] before = bits.clone();
    Arrays.setAll(bits, i -> ~before[i]);
    try {
      assertThat(Run.of("classno", -N).exits(1).err())
          .contains("h = 15886, but the series method gives 31772");
    } finally {
      System.arraycopy(before, 0, bits, 0, bits.length);
    }
  }
}
