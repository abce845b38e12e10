package io.github.chisum.theory;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.chisum.Naive;
import io.github.chisum.Run;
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
          check(solution.sums(), chi.length - 1, Naive.sums(chi, base));
        }
      }
    }
  }

  @Test
  void allTheRelationsHoldForRealSumsInEveryPattern() {
    List<byte[]> characters =
        Arrays.stream(Naive.fields(5, 400)).mapToObj(Naive::character).toList();
    for (int base = 2; base <= 60; base++) {
      AllRelations relations = AllRelations.of(base);
      List<AllRelations.Solution> solutions = relations.solutions().toList();
      for (byte[] chi : characters) {
        int n = chi.length - 1;
        if (base % n != 0) {
          check(
              solutions.stream()
                  .filter(one -> one.residues().contains(n % relations.modulus()))
                  .findFirst()
                  .orElseThrow()
                  .sums(),
              n,
              Naive.sums(chi, base));
        }
      }
    }
  }

  /** The numbers are φ(B)/2 − 1. */
  @ParameterizedTest
  @CsvSource({"2,0", "6,0", "10,1", "14,2", "20,3", "30,3", "60,7", "120,15", "210,23", "1000,199"})
  void allTheRelationsLeaveOneSumForEachEvenCharacter(int base, int free) {
    assertThat(AllRelations.of(base).freeSums()).isEqualTo(free);
    assertThat(AllRelations.of(base).solutions())
        .allMatch(solution -> solution.free().size() == free);
  }

  @Test
  void theCommandGivesThemInClassNumbersAndPointsToThem() {
    assertThat(Run.ok("relations", "10", "--all").out())
        .contains(
            "χ(2) = -1, χ(5) = 1:  N ≡ 11, 19 mod 40\n  From h alone: E_0",
            "In class numbers, E_0 = h - (1/2)h(5D)",
            "χ(2) = 0, χ(5) = 0");
    assertThat(Run.ok("relations", "10").err()).contains("With --all they leave 1 sum free");
    assertThat(Run.ok("relations", "12").err()).isEmpty();
  }

  private static void check(List<Relations.Expression> sums, long n, long[] e) {
    long h = Naive.classNumber(n);
    for (int k = 0; k < e.length / 2; k++) {
      Relations.Expression sum = sums.get(k);
      BigFraction value =
          sum.ofFree().entrySet().stream()
              .map(term -> term.getValue().multiply(e[term.getKey()]))
              .reduce(sum.ofH().multiply(h), BigFraction::add);
      assertThat(value).as("E_%d(%d) of -%d", k, e.length, n).isEqualTo(new BigFraction(e[k]));
    }
  }
}
