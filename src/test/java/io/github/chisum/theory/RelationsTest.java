package io.github.chisum.theory;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.chisum.Naive;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.fraction.BigFraction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RelationsTest {
  private static List<String> table(int base) {
    return Relations.of(base).solutions().stream()
        .map(one -> one.residues() + " " + one.sums())
        .toList();
  }

  @Test
  void derivesTheTheoremsOfSectionFour() {
    assertThat(table(4)).containsExactly("[7] [h, 0]", "[3] [0, 3h]");
    assertThat(table(6))
        .containsExactly("[23] [h, 0, 0]", "[11] [h, 0, 2h]", "[7] [h, h, -h]", "[19] [-h, 3h, h]");
    assertThat(table(12))
        .containsExactly(
            "[23] [E_0, h - E_0, 0, 0, h - E_0, -h + E_0]",
            "[11] [E_0, h - E_0, -h, h, h - E_0, h + E_0]",
            "[7] [E_0, h - E_0, 0, h, -E_0, -h + E_0]",
            "[19] [E_0, -h - E_0, h, 2h, 2h - E_0, -h + E_0]");
  }

  @ParameterizedTest
  @CsvSource({"2,1", "8,3", "12,5", "24,7", "30,7", "997,1"})
  void hasTheKnownRanks(int base, int rank) {
    assertThat(Relations.of(base).rank()).isEqualTo(rank);
  }

  @Test
  void everyAnswerToSixtyHoldsForRealSums() {
    List<byte[]> characters =
        Arrays.stream(Naive.fields(5, 900)).mapToObj(Naive::character).toList();
    for (int base = 2; base <= 60; base++) {
      Relations relations = Relations.of(base);
      for (Relations.Solution solution : relations.solutions()) {
        List<byte[]> cases =
            characters.stream()
                .filter(chi -> solution.residues().contains((chi.length - 1) % relations.modulus()))
                .toList();
        assertThat(cases).isNotEmpty();
        for (byte[] chi : cases) {
          check(solution, chi.length - 1, Naive.sums(chi, base));
        }
      }
    }
  }

  private static void check(Relations.Solution solution, long n, long[] e) {
    long h = Naive.classNumber(n);
    for (int k = 0; k < e.length / 2; k++) {
      Relations.Expression sum = solution.sums().get(k);
      BigFraction value =
          sum.ofFree().entrySet().stream()
              .map(term -> term.getValue().multiply(e[term.getKey()]))
              .reduce(sum.ofH().multiply(h), BigFraction::add);
      assertThat(value).as("E_%d(%d) of -%d", k, e.length, n).isEqualTo(new BigFraction(e[k]));
    }
  }
}
